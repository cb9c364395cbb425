package org.ohmbeam.inversion.internal.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.internal.strike.Extruded;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.InversionParameters;
import org.ohmbeam.inversion.internal.optimise.RealVectors;
import org.ohmbeam.inversion.internal.provisional.CellLayout;
import org.ohmbeam.inversion.internal.provisional.TiedMap;

/**
 * The cells of a 2.5D inversion, and its unknowns. Cells stand in columns along the line and in
 * {@link CellRows}; cell number c + columns × r is that of column c and row r.
 */
final class SectionCells {
  static final String GROUP = "Cells";

  private static final Parameter WIDTH =
      Parameter.number(
              "cell-width",
              "m",
              0.1,
              1e6,
              "The width of the cells; by default an eightieth of the line's length.")
          .inGroup(GROUP);
  private static final Parameter HEIGHT =
      Parameter.number(
              "cell-height",
              "m",
              0.1,
              1e5,
              "The height of the top row of cells; by default a hundredth of the depth. Each row is 7 % higher than the one above.")
          .inGroup(GROUP);
  private static final Parameter DEPTH =
      Parameter.number(
              "depth",
              "m",
              1,
              1e6,
              "How far below the ground the fine cells reach; by default a third of the longest offset. Coarse ones go on below.")
          .inGroup(GROUP);
  private static final Parameter FIXED =
      Parameter.text(
              "fixed",
              "Layers and bodies of the start that keep their resistivity, with commas between their names.")
          .referringTo(Parameter.Referent.REGIONS)
          .inGroup(GROUP);

  private static final Parameter LATERAL =
      Parameter.number(
              "lateral-weight",
              "",
              0.01,
              1e4,
              "How much more a squared gradient costs along the rows of cells than across them.")
          .orElse(10)
          .inGroup(InversionParameters.SMOOTHING);
  private static final Parameter PULL =
      Parameter.number(
              "reference-length",
              "m",
              1,
              1e9,
              "A change from the reference costs as much as the same change over this distance in depth. The default is the longest offset.")
          .inGroup(InversionParameters.SMOOTHING);
  static final List<Parameter> PARAMETERS =
      List.of(WIDTH, HEIGHT, DEPTH, FIXED, InversionParameters.BREAKS, LATERAL, PULL);

  private static final int COLUMNS = 80;
  private static final int MOST_CELLS = 60_000;

  /** Beyond the stations, each column is this many times as wide as the one before. */
  private static final double WIDENING = 2.5;

  /** A change of ρv/ρh costs as much as the same change over this share of the longest offset. */
  private static final double ANISOTROPY_LENGTH = 0.15;

  final Transect plane;

  /** The part of the section that has stations. */
  final Interval core;

  /** The sides of the columns. */
  final double[] edges;

  final CellRows rows;
  final ModelSpace.Polygons space;
  final CellLayout layout;
  final TiedMap map;

  private final double width;

  SectionCells(SurveyLine line, double longest, Settings settings) {
    plane = line.plane();
    Earth start = line.start();
    core = Interval.of(Transect.stations(line.survey()).stream().mapToDouble(plane::along));
    width = settings.number(WIDTH, Math.max(core.length(), longest) / COLUMNS);
    double depth = settings.number(DEPTH, longest / 3);
    if (core.length() / width > MOST_CELLS / 20.0) {
      throw new InputException(
          "cell-width: %s m makes too many columns on a line of %s m"
              .formatted(Numbers.brief(width), Numbers.rounded(core.length(), 3)));
    }
    edges = edges(core, width, longest);
    rows = CellRows.of(start, plane, edges, core, settings.number(HEIGHT, depth / 100), depth);
    if (count() > MOST_CELLS) {
      throw new InputException(
          "%s × %s cells are too many; raise cell-width or cell-height"
              .formatted(columns(), rows.size()));
    }
    Set<String> fixed = InversionParameters.names(FIXED, settings, start);
    space = space(start, fixed);
    int[] free =
        IntStream.range(0, count())
            .filter(cell -> space.section().resistivity(cell).isPresent())
            .toArray();
    Set<String> breaks =
        InversionParameters.names(InversionParameters.BREAKS, settings, start.withoutBodies());
    var stiffness =
        new Gradients(
            free,
            settings.number(LATERAL),
            settings.number(PULL, longest),
            ANISOTROPY_LENGTH * longest,
            breaks);
    // The grid tells a regulariser which cells are neighbours, and gives their depths in mid-line.
    var grid =
        new Grid(
            new double[] {0, 1},
            edges,
            rows.boundaries().stream().mapToDouble(b -> b.depthAt(core.centre())).toArray());
    layout = new CellLayout(grid, free, InversionParameters.isVti(settings) ? 2 : 1, stiffness);
    map =
        new TiedMap(
            layout.ties(),
            InversionParameters.bounds(
                settings,
                Arrays.stream(free)
                    .mapToObj(cell -> space.section().resistivity(cell).orElseThrow())
                    .toList()));
  }

  /** Even columns below the stations, and ever wider ones as far as a mesh can reach. */
  private static double[] edges(Interval core, double width, double longest) {
    int count = (int) Math.ceil(core.length() / width) + 2;
    var edges = new TreeSet<Double>();
    IntStream.rangeClosed(0, count)
        .forEach(n -> edges.add(core.centre() + (n - count / 2.0) * width));
    for (double step = WIDENING * width; edges.last() - core.max() < longest; step *= WIDENING) {
      edges.addAll(List.of(edges.first() - step, edges.last() + step));
    }
    edges.addAll(List.of(core.min() - 40 * longest, core.max() + 40 * longest));
    return edges.stream().mapToDouble(y -> y).toArray();
  }

  /**
   * The start with the cells laid over it. Fixed bodies cover the cells, and fixed layers show
   * through them. Other bodies stay below, so that the solver still refuses one that is 3D.
   */
  private ModelSpace.Polygons space(Earth start, Set<String> fixed) {
    var open =
        new Earth(
            start.layers(),
            start.bodies().stream().filter(body -> !fixed.contains(body.name())).toList());
    var outlines = new ArrayList<CrossSection.Outline>();
    double[] horizontal = new double[count()];
    double[] vertical = new double[count()];
    for (int cell = 0; cell < count(); cell++) {
      outlines.add(
          rows.outline(cell / columns(), edges[cell % columns()], edges[cell % columns() + 1]));
      boolean free = !fixed.contains(start.layerAt(centre(cell)).name());
      Resistivity rho = mean(open, cell);
      horizontal[cell] = free ? rho.horizontal() : Double.NaN;
      vertical[cell] = rho.vertical();
    }
    if (Arrays.stream(horizontal).allMatch(Double::isNaN)) {
      throw new InputException("fixed: every layer of rock is fixed, so nothing is left to invert");
    }
    var section = new CrossSection(plane, outlines, horizontal, vertical);
    var bodies =
        new ArrayList<>(
            open.bodies().stream()
                .filter(
                    body ->
                        fixed.stream().anyMatch(name -> isLayer(start, name)) || !isInPlane(body))
                .toList());
    int index = bodies.size();
    bodies.add(
        new Body(
            "section", Extruded.cube(section, section.grid(COLUMNS)), Resistivity.isotropic(1)));
    start.bodies().stream().filter(body -> fixed.contains(body.name())).forEach(bodies::add);
    return new ModelSpace.Polygons(new Earth(start.layers(), bodies), index);
  }

  private static boolean isLayer(Earth start, String name) {
    return start.layers().stream().anyMatch(layer -> layer.name().equals(name));
  }

  /** Whether a body is a section in the same plane, which the cells then replace. */
  private boolean isInPlane(Body body) {
    return body.shape() instanceof Cube cube
        && Extruded.section(cube)
            .filter(own -> own.transect().azimuth() == plane.azimuth())
            .isPresent();
  }

  /** The resistivity of a cell as a stack of beds: its mean ρv, and the inverse of its mean σh. */
  Resistivity mean(Earth earth, int cell) {
    int beds = 8;
    double along = middle(cell % columns());
    Interval depths = rows.depths(cell / columns(), along);
    List<Resistivity> stack =
        IntStream.range(0, beds)
            .mapToObj(
                n ->
                    earth.resistivityAt(
                        plane.point(along, depths.min() + depths.length() * (n + 0.5) / beds)))
            .toList();
    return new Resistivity(
        beds / stack.stream().mapToDouble(rho -> 1 / rho.horizontal()).sum(),
        stack.stream().mapToDouble(Resistivity::vertical).sum() / beds);
  }

  int columns() {
    return edges.length - 1;
  }

  int count() {
    return columns() * rows.size();
  }

  /** The distance of a column's middle along the section. */
  double middle(int column) {
    return (edges[column] + edges[column + 1]) / 2;
  }

  /** The columns that lie below the stations. */
  int[] coreColumns() {
    return IntStream.range(0, columns())
        .filter(column -> core.widened(width / 2).contains(middle(column)))
        .toArray();
  }

  /** The middle of a cell, in the model's frame. */
  Vec3 centre(int cell) {
    double along = middle(cell % columns());
    return plane.point(along, rows.depths(cell / columns(), along).centre());
  }

  double height(int cell) {
    return rows.depths(cell / columns(), middle(cell % columns())).length();
  }

  /** The cell of an unknown. */
  int cellOf(int unknown) {
    return layout.free()[unknown % layout.free().length];
  }

  /** The value of ρv's unknown in each cell; the fallback where the cell is fixed. */
  double[] ofVertical(double[] unknowns, double fallback) {
    double[] values = RealVectors.of(count(), cell -> fallback);
    IntStream.range(layout.size() - layout.free().length, layout.size())
        .forEach(n -> values[cellOf(n)] = unknowns[n]);
    return values;
  }

  /** The unknowns that come nearest to another earth. */
  double[] unknownsOf(Earth earth) {
    return RealVectors.of(
        layout.size(),
        n -> {
          Resistivity own = mean(earth, cellOf(n));
          Resistivity start = space.section().resistivity(cellOf(n)).orElseThrow();
          return n < layout.size() - layout.free().length
              ? Math.log(own.horizontal() / start.horizontal())
              : Math.log(own.vertical() / start.vertical());
        });
  }

  /**
   * Makes the penalty the integral of the squared gradient of ln ρ over the section, so that it
   * does not depend on the size of the cells. Padding counts as at most four ordinary columns wide.
   */
  private final class Gradients implements CellLayout.Stiffness {
    private final int[] free;
    private final double lateral;
    private final double pull;
    private final double anisotropy;
    private final Set<String> breaks;

    Gradients(int[] free, double lateral, double pull, double anisotropy, Set<String> breaks) {
      this.free = free;
      this.lateral = lateral;
      this.pull = pull;
      this.anisotropy = anisotropy;
      this.breaks = breaks;
    }

    private double span(int cell) {
      return Math.min(4 * width, edges[cell % columns() + 1] - edges[cell % columns()]);
    }

    @Override
    public double across(int unknown, int axis) {
      int cell = free[unknown % free.length];
      if (axis == 1 && cell % columns() > 0) {
        return lateral * (height(cell) + height(cell - 1)) / (span(cell) + span(cell - 1));
      } else if (axis == 2 && cell >= columns()) {
        boolean broken = breaks.contains(rows.horizons().getOrDefault(cell / columns(), ""));
        return (broken ? CellLayout.Stiffness.BROKEN : 1)
            * 2
            * span(cell)
            / (height(cell) + height(cell - columns()));
      }
      return 0;
    }

    @Override
    public double own(int unknown) {
      return area(unknown) / (pull * pull);
    }

    @Override
    public double anisotropy(int unknown) {
      return area(unknown) / (anisotropy * anisotropy);
    }

    private double area(int unknown) {
      return span(free[unknown % free.length]) * height(free[unknown % free.length]);
    }
  }
}
