package org.ohmbeam.io.internal.mesh;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.ContentSummary;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.Siblings;
import org.ohmbeam.io.internal.text.TextOutput;
import org.ohmbeam.io.internal.text.Words;

/**
 * A UBC-GIF tensor mesh with a file of values. The user may name either file, and the other is
 * found beside it.
 */
public final class UbcFormat extends FileFormat {
  private static final Parameter MESH =
      Parameter.data(
              "mesh",
              "The mesh of a UBC model; by default the one beside it that has as many cells.")
          .labelled("File of mesh");

  public UbcFormat() {
    super(
        "ubc",
        "UBC mesh and model",
        FormatParameters.with(
            FormatParameters.PLACE,
            FormatParameters.HOLDS,
            FormatParameters.PROPERTY,
            MESH,
            FormatParameters.VALUES,
            FormatParameters.VERTICAL));
  }

  @Override
  public double confidence(Path file) {
    return isColumn(file) ? 0.3 : UbcMesh.confidence(file);
  }

  @Override
  public Content read(Reading reading) {
    Path file = reading.file;
    if (isColumn(file)) {
      double[] values = values(file, reading);
      Path mesh =
          reading
              .companion(MESH, () -> meshes(file, values.length))
              .orElseThrow(
                  () ->
                      new InputException(
                          "these are %s values of a UBC model, but no mesh beside it has as many cells. Is the file cut short? If not, set 'mesh'"
                              .formatted(values.length)));
      return model(reading, UbcMesh.read(mesh, reading.progress), file, values);
    }
    Grid grid = UbcMesh.read(file, reading.progress);
    Optional<Path> values =
        reading.wants("mesh")
            ? Optional.empty()
            : reading.companion(
                FormatParameters.VALUES,
                () ->
                    Siblings.find(
                        file, p -> Siblings.stem(p).equals(Siblings.stem(file)) && isColumn(p)));
    if (values.isPresent()) {
      return model(reading, grid, values.get(), values(values.get(), reading));
    }
    if (reading.wants("model")) {
      throw new InputException(
          "this is a mesh alone; give the file of its values in its place, or set 'values'");
    }
    reading.note("Elevations were turned into depths.");
    return grid;
  }

  @Override
  public List<String> extensions(Content content) {
    return ModelExport.isModel(content)
        ? List.of("msh", "res", "con")
        : content instanceof Grid ? List.of("msh") : List.of();
  }

  @Override
  public List<Parameter> writerParameters() {
    return ModelExport.PARAMETERS;
  }

  @Override
  public void write(Content content, Path file, Settings settings, Progress progress) {
    if (content instanceof Grid grid) {
      UbcMesh.write(grid, file, progress);
      return;
    }
    LayerRoles.warnIfLost(content, progress);
    CellValues cells = ModelExport.cells(content, settings, false, progress);
    boolean named = Siblings.extension(file).equals("msh");
    Path mesh = named ? file : file.resolveSibling(Siblings.stem(file) + ".msh");
    Path values = named ? file.resolveSibling(Siblings.stem(file) + ".res") : file;
    boolean shared =
        !named
            && Files.isRegularFile(mesh)
            && UbcMesh.confidence(mesh) > 0
            && UbcMesh.read(mesh, Progress.NONE).equals(cells.grid());
    if (!shared) {
      Siblings.requireOwn(named ? values : mesh, file);
    }
    Optional<Path> vertical = Siblings.verticalTarget(values, cells.isIsotropic());
    boolean inverse = Siblings.extension(values).equals("con");
    BiConsumer<Path, double[]> write =
        (target, own) ->
            TextOutput.write(
                target,
                progress,
                out ->
                    Arrays.stream(CellValues.scatter(cells.grid(), own, order(cells.grid())))
                        .forEach(v -> out.line(inverse ? 1 / v : v)));
    write.accept(values, cells.horizontal());
    vertical.ifPresent(target -> write.accept(target, cells.vertical()));
    if (!shared) {
      UbcMesh.write(cells.grid(), mesh, progress);
    }
  }

  private static Cube model(Reading reading, Grid grid, Path file, double[] values) {
    String extension = Siblings.extension(file);
    String property =
        reading.choose(
            FormatParameters.PROPERTY,
            extension.equals("con")
                ? "conductivity"
                : List.of("res", "rho").contains(extension) ? "resistivity" : "");
    if (property.isEmpty()) {
      throw new InputException(
          "a UBC model does not say what its values are, which run from %s; set 'property', or name it .res or .con"
              .formatted(ContentSummary.range(Interval.of(Arrays.stream(values)))));
    }
    reading.note("The values were read as %s.", property);
    double[] horizontal = resistivities(reading, grid, file, values, property);
    double[] vertical =
        reading
            .companion(FormatParameters.VERTICAL, () -> Siblings.verticalOf(file))
            .map(twin -> resistivities(reading, grid, twin, values(twin, reading), property))
            .orElse(horizontal);
    // UbcMesh has turned z down already. Turn it up again, so that the user's settings apply to
    // the file's own z.
    return new CellValues(grid, horizontal, vertical)
        .imported(
            reading,
            Placement.scaled(1, -1)
                .then(
                    reading.place(
                        "elevation",
                        "m",
                        new Vec3(grid.extent(0).centre(), grid.extent(1).centre(), 0))));
  }

  private static double[] resistivities(
      Reading reading, Grid grid, Path file, double[] values, String property) {
    if (values.length != grid.cells()) {
      throw new InputException(
          "%s has %s values, but the mesh has %s = %s cells"
              .formatted(file.getFileName(), values.length, grid.size(), grid.cells()));
    }
    double[] result = CellValues.resistivities(values, property);
    int air = 0;
    for (int n = 0; n < values.length; n++) {
      if (Double.isNaN(values[n])
          || values[n] == -100
          || values[n] == -99999
          || values[n] == 1e-8 && property.equals("resistivity")) {
        result[n] = CellValues.AIR;
        air++;
      } else if (!(result[n] >= 1e-9 && result[n] <= 1e30)) {
        throw new InputException(
            "value %s of %s is %s, which cannot be a %s"
                .formatted(n + 1, file.getFileName(), Numbers.brief(values[n]), property));
      }
    }
    if (air > 0) {
      reading.note("%s inactive cells were read as air.", air);
    }
    return CellValues.gather(grid, result, order(grid));
  }

  /** UBC's values run fastest downwards, then to the east, and then to the north. */
  private static CellValues.Order order(Grid grid) {
    return (i, j, k) -> k + grid.cells(2) * (i + grid.cells(0) * j);
  }

  private static List<Path> meshes(Path file, int cells) {
    List<Path> fit =
        Siblings.find(
            file,
            p ->
                p.toFile().length() < 1e6
                    && UbcMesh.confidence(p) > 0.5
                    && UbcMesh.read(p, Progress.NONE).cells() == cells);
    List<Path> own =
        fit.stream()
            .filter(p -> Siblings.stem(p).equals(Siblings.stem(file).replaceFirst("_v$", "")))
            .toList();
    return own.isEmpty() ? fit : own;
  }

  private static boolean isColumn(Path file) {
    List<List<String>> lines = Words.head(file, "!#");
    return !lines.isEmpty()
        && Words.isNumber(lines.get(0).get(0))
        && lines.stream().allMatch(words -> words.size() == 1)
        && lines.stream().filter(words -> words.get(0).matches(".*,.*,.*")).count() == 0;
  }

  private static double[] values(Path file, Reading reading) {
    return Words.read(
        file,
        reading.progress,
        "!#",
        words -> {
          DoubleStream.Builder values = DoubleStream.builder();
          for (int n = 1; words.hasNext(); n++) {
            Limits.require(n, Limits.CELLS, "values");
            values.add(words.parse(words.next("a value")));
          }
          return values.build().toArray();
        });
  }
}
