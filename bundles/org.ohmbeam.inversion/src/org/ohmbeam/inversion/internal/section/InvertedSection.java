package org.ohmbeam.inversion.internal.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.Substrate;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.inversion.internal.Resistor;
import org.ohmbeam.inversion.internal.optimise.RealVectors;

/**
 * The resistivities that an inversion has found, column by column.
 *
 * @param investigated the depth of investigation of each column; empty until the inversion is done
 * @param deviations the standard deviation of ln ρv in each cell; empty until then too
 */
record InvertedSection(
    SectionCells cells, CrossSection section, double[] investigated, double[] deviations) {
  boolean isAppraised() {
    return investigated.length > 0;
  }

  /** The resistivity of a cell. A fixed one has that of the start. */
  Resistivity resistivity(int cell) {
    return section
        .resistivity(cells.space.freeAt(cells.centre(cell)))
        .orElseGet(() -> cells.space.start().resistivityAt(cells.centre(cell)));
  }

  double ground(int column) {
    return cells.rows.depths(0, cells.middle(column)).min();
  }

  /** The ordinary rows of a column, as layers. */
  Substrate rock(int column) {
    int rows = cells.rows.ordinary();
    IntUnaryOperator cell = row -> column + cells.columns() * row;
    return new Substrate(
        RealVectors.of(rows, row -> cells.height(cell.applyAsInt(row))),
        RealVectors.of(rows + 1, row -> resistivity(cell.applyAsInt(row)).horizontal()),
        RealVectors.of(rows + 1, row -> resistivity(cell.applyAsInt(row)).vertical()));
  }

  /** ∫ ρv dz over the ordinary rows of a column, in Ω·m². */
  double resistance(int column) {
    Substrate rock = rock(column);
    return RealVectors.dot(rock.thicknesses(), rock.vertical());
  }

  /** The main resistor of a column, if it has one above its depth of investigation. */
  Optional<Resistor> resistor(int column) {
    return Resistor.in(rock(column))
        .filter(found -> !isAppraised() || ground(column) + found.depth() < investigated[column]);
  }

  List<Merit> merits() {
    var merits = new ArrayList<Merit>();
    int[] core = cells.coreColumns();
    Arrays.stream(core)
        .boxed()
        .filter(column -> resistor(column).isPresent())
        .max(Comparator.comparingDouble(column -> resistor(column).orElseThrow().resistance()))
        .ifPresent(
            column -> {
              Resistor strongest = resistor(column).orElseThrow();
              merits.add(
                  new Merit(
                      "resistor_distance",
                      "Strongest resistor, along the section",
                      cells.middle(column),
                      "m"));
              merits.add(
                  new Merit(
                      "resistor_depth",
                      "Depth of its centre",
                      ground(column) + strongest.depth(),
                      "m"));
              merits.add(
                  new Merit(
                      "transverse_resistance",
                      "Its transverse resistance above the host's",
                      strongest.resistance(),
                      "Ω·m²"));
            });
    if (isAppraised()) {
      merits.add(
          new Merit(
              "investigation",
              "Median depth of investigation, below the ground",
              RealVectors.median(
                  Arrays.stream(core).mapToDouble(column -> investigated[column] - ground(column))),
              "m"));
    }
    return merits;
  }

  /** One row for each free cell. */
  Table table() {
    int[] free = cells.layout.free();
    IntFunction<Vec3> centre = n -> section.outlines().get(free[n]).centre();
    var table =
        new Table.Builder()
            .position("", n -> cells.plane.point(centre.apply(n).y(), centre.apply(n).z()))
            .number("area", n -> section.outlines().get(free[n]).area())
            .value("rho_h", n -> section.resistivity(free[n]).orElseThrow().horizontal())
            .value("rho_v", n -> section.resistivity(free[n]).orElseThrow().vertical())
            .number("distance", n -> centre.apply(n).y());
    if (isAppraised()) {
      table.value("ln_deviation", n -> deviations[free[n]]);
    }
    return table.build("section", free.length);
  }

  /** One row for each column below the stations. */
  Table columns() {
    int[] core = cells.coreColumns();
    return new Table.Builder()
        .number("distance", n -> cells.middle(core[n]))
        .position("", n -> cells.plane.point(cells.middle(core[n]), ground(core[n])))
        .value("transverse_resistance", n -> resistance(core[n]))
        .value(
            "resistor_depth",
            n -> resistor(core[n]).map(found -> ground(core[n]) + found.depth()).orElse(Double.NaN))
        .value(
            "resistor_resistance",
            n -> resistor(core[n]).map(Resistor::resistance).orElse(Double.NaN))
        .value("investigation_depth", n -> isAppraised() ? investigated[core[n]] : Double.NaN)
        .build("columns", core.length);
  }
}
