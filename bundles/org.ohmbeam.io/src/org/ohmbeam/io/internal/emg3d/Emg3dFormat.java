package org.ohmbeam.io.internal.emg3d;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.BinaryFile;
import org.ohmbeam.io.internal.DataConventions;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.mesh.CellValues;
import org.ohmbeam.io.internal.mesh.LayerRoles;
import org.ohmbeam.io.internal.mesh.ModelExport;

/**
 * Models and surveys in the HDF5 and npz files of emg3d (Werthmüller et al. 2019): x east, y north,
 * z up.
 */
public final class Emg3dFormat extends FileFormat {
  static final String CLASS = "__class__";
  static final String NONE = "NoneType";
  private static final Parameter ENTRY =
      Parameter.text(
          "entry", "The name of the model or the survey, in an emg3d file that has several.");
  private static final Map<String, String> MAPPINGS =
      Map.of(
          "Resistivity",
          "resistivity",
          "Conductivity",
          "conductivity",
          "LgResistivity",
          "log10-resistivity",
          "LgConductivity",
          "log10-conductivity",
          "LnResistivity",
          "ln-resistivity",
          "LnConductivity",
          "ln-conductivity");

  public Emg3dFormat() {
    super(
        "emg3d",
        "emg3d HDF5 or npz",
        FormatParameters.with(
            FormatParameters.both(FormatParameters.FIELDS, FormatParameters.PLACE),
            FormatParameters.HOLDS,
            ENTRY,
            FormatParameters.COLUMN,
            FormatParameters.PROPERTY));
  }

  @Override
  public double confidence(Path file) {
    return startsWith(file, Hdf5Node.SIGNATURE) || isNpz(file) ? 0.8 : 0;
  }

  @Override
  public Content read(Reading reading) {
    return isNpz(reading.file)
        ? NpzNode.read(reading.file, root -> chosen(reading, root))
        : Hdf5Node.read(
            reading.file,
            reading.progress,
            root ->
                BenchmarkFile.isOne(root)
                    ? new BenchmarkFile(reading, root).read()
                    : chosen(reading, root));
  }

  private static boolean startsWith(Path file, byte[] signature) {
    return Arrays.equals(BinaryFile.head(file, signature.length), signature);
  }

  /** Spreadsheets are zip files too, but their first member is no array. */
  private static boolean isNpz(Path file) {
    return startsWith(file, NpzNode.SIGNATURE)
        && new String(BinaryFile.head(file, 400), StandardCharsets.ISO_8859_1).contains(".npy");
  }

  /** Reads the one model or survey that the settings leave. */
  private static Content chosen(Reading reading, SavedNode root) {
    Map<SavedNode, String> paths = new LinkedHashMap<>();
    addObjects(root, "", 3, paths);
    List<SavedNode> all = List.copyOf(paths.keySet());
    String entry = reading.settings.text(ENTRY);
    Predicate<SavedNode> isSurvey = node -> node.text(CLASS).equals("Survey");
    List<SavedNode> wanted =
        all.stream()
            .filter(
                node ->
                    reading.isGiven(ENTRY)
                        ? entry.equals(node.name()) || entry.equals(paths.get(node))
                        : reading.wants("data")
                            ? isSurvey.test(node)
                            : !(reading.wants("model") && isSurvey.test(node)))
            .toList();
    if (all.isEmpty()) {
      throw new InputException("this file holds no model or survey of emg3d");
    } else if (wanted.size() > 1 || wanted.isEmpty() && all.size() > 1) {
      throw new InputException(
          "set 'entry' to one of "
              + all.stream()
                  .map(node -> paths.get(node) + " (a " + node.text(CLASS) + ")")
                  .collect(Collectors.joining(", ")));
    }
    SavedNode chosen = (wanted.isEmpty() ? all : wanted).get(0);
    reading.choose(ENTRY, chosen.name());
    if (wanted.isEmpty() && reading.isGiven(ENTRY)) {
      throw new InputException("its only entry is '" + chosen.name() + "'");
    }
    return isSurvey.test(chosen) ? new Emg3dSurvey(reading, chosen).read() : model(reading, chosen);
  }

  @Override
  public List<String> extensions(Content content) {
    return ModelExport.isModel(content) || content instanceof DataSet
        ? List.of("h5", "hdf5")
        : List.of();
  }

  @Override
  public List<Parameter> writerParameters() {
    return ModelExport.PARAMETERS;
  }

  @Override
  public void write(Content content, Path file, Settings settings, Progress progress) {
    Map<String, Object> root =
        entries("_format", "1.0", "_version", "Ohmbeam", "_date", LocalDateTime.now().toString());
    if (content instanceof DataSet data) {
      root.put(
          "survey",
          Emg3dSurveyOutput.of(
              DataConventions.converted(
                  data, ModelExport.toFile(settings, true), false, 1, Emg3dSurvey.SIGN_OF_H),
              progress));
    } else {
      LayerRoles.warnIfLost(content, progress);
      root.put("model", entriesOf(ModelExport.cells(content, settings, true, progress)));
    }
    Hdf5Output.write(root, file, progress);
  }

  /** Lays cells out as a model of emg3d. */
  private static Map<String, Object> entriesOf(CellValues cells) {
    Grid grid = cells.grid();
    Function<double[], Object> array =
        values ->
            new Hdf5Output.Values(
                CellValues.scatter(grid, values, order(grid)),
                false,
                grid.cells(0),
                grid.cells(1),
                grid.cells(2));
    return entries(
        CLASS,
        "Model",
        "grid",
        entries(
            CLASS,
            "TensorMesh",
            "hx",
            CellValues.widths(grid, 0),
            "hy",
            CellValues.widths(grid, 1),
            "hz",
            CellValues.widths(grid, 2),
            "origin",
            new double[] {grid.node(0, 0), grid.node(1, 0), grid.node(2, 0)}),
        "property_x",
        array.apply(cells.horizontal()),
        "property_y",
        NONE,
        "property_z",
        cells.isIsotropic() ? NONE : array.apply(cells.vertical()),
        "mu_r",
        NONE,
        "epsilon_r",
        NONE,
        "mapping",
        "Resistivity");
  }

  /** Makes an ordered map from arguments that are alternately a name and its value. */
  static Map<String, Object> entries(Object... pairs) {
    var map = new LinkedHashMap<String, Object>();
    for (int n = 0; n < pairs.length; n += 2) {
      map.put((String) pairs[n], pairs[n + 1]);
    }
    return map;
  }

  /**
   * Finds the models and surveys down to a depth of nesting. They are known by their class, because
   * users choose their names, and a saved simulation holds one of each.
   */
  private static void addObjects(
      SavedNode group, String path, int depth, Map<SavedNode, String> paths) {
    if (List.of("Model", "Survey").contains(group.text(CLASS))) {
      paths.put(group, path);
    } else if (depth > 0) {
      group
          .children()
          .forEach(
              child ->
                  addObjects(
                      child, (path.isEmpty() ? "" : path + "/") + child.name(), depth - 1, paths));
    }
  }

  private static Cube model(Reading reading, SavedNode model) {
    SavedNode mesh = model.get("grid");
    double[] origin = mesh.get("origin").numbers();
    if (origin.length != 3) {
      throw new InputException("the origin of the grid needs three coordinates");
    }
    var grid =
        new Grid(
            CellValues.nodes(origin[0], mesh.get("hx").numbers()),
            CellValues.nodes(origin[1], mesh.get("hy").numbers()),
            CellValues.nodes(origin[2], mesh.get("hz").numbers()));
    Limits.require(grid.cells(), Limits.CELLS, "cells");
    String property =
        reading.choose(FormatParameters.PROPERTY, MAPPINGS.getOrDefault(model.text("mapping"), ""));
    if (property.isEmpty()) {
      throw new InputException(
          "the mapping '" + model.text("mapping") + "' is unknown; set 'property'");
    }
    Function<SavedNode, double[]> values = node -> values(node, grid, property);
    double[] x = values.apply(model.get("property_x"));
    double[] y = model.numeric("property_y").map(values).orElse(x);
    double[] z = model.numeric("property_z").map(values).orElse(x);
    if (!Arrays.equals(x, y)) {
      reading.warn("resistivity differs between x and y; their geometric mean was taken.");
    }
    Stream.of("mu_r", "epsilon_r")
        .filter(name -> model.numeric(name).isPresent())
        .forEach(name -> reading.warn("%s was left out.", name));
    return new CellValues(
            grid,
            IntStream.range(0, x.length)
                .mapToDouble(n -> x[n] == y[n] ? x[n] : Math.sqrt(x[n] * y[n]))
                .toArray(),
            z)
        .imported(reading, "elevation");
  }

  static CellValues.Order order(Grid grid) {
    return (i, j, k) -> k + grid.cells(2) * (j + grid.cells(1) * i);
  }

  /**
   * The resistivities of the cells, from an array of the grid's shape or from one value for all.
   */
  private static double[] values(SavedNode node, Grid grid, String property) {
    if (node.shape().length == 0) {
      double rho = CellValues.resistivities(node.numbers(), property)[0];
      return DoubleStream.generate(() -> rho).limit(grid.cells()).toArray();
    } else if (!Arrays.equals(
        node.shape(), new int[] {grid.cells(0), grid.cells(1), grid.cells(2)})) {
      throw new InputException(
          "%s has the shape %s, but the grid has %s cells"
              .formatted(node.name(), Arrays.toString(node.shape()), grid.size()));
    }
    return CellValues.gather(grid, CellValues.resistivities(node.numbers(), property), order(grid));
  }
}
