package org.ohmbeam.io.internal.mare2dem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.Siblings;

/**
 * A layered model of Occam1DCSEM (Key 2009). Its free layers take their values from an iteration.
 */
public final class OccamModelFormat extends FileFormat {
  public OccamModelFormat() {
    super("occam1d-model", "Occam1D model", List.of(FormatParameters.VALUES));
  }

  @Override
  public double confidence(Path file) {
    return isIteration(file) || KeyedText.heads(file, "format", "(resistivity|occam)1dmod.*")
        ? 0.9
        : 0;
  }

  @Override
  public Content read(Reading reading) {
    Path file = reading.file;
    Path model = isIteration(file) ? reading.companion(modelOf(file)) : file;
    List<double[]> rows =
        KeyedText.read(model, reading.progress)
            .rows(
                row ->
                    new double[] {
                      row.number(0),
                      row.words().size() > 1 && row.words().get(1).equals("?") ? -1 : row.number(1)
                    },
                "# Layers");
    List<double[]> free = rows.stream().filter(row -> row[1] == -1).toList();
    if (!free.isEmpty()) {
      Path iteration =
          isIteration(file)
              ? file
              : reading
                  .companion(
                      FormatParameters.VALUES,
                      () -> Siblings.find(file, p -> isIteration(p) && modelOf(p).equals(file)))
                  .orElseThrow(
                      () ->
                          new InputException(
                              free.size()
                                  + " layers are free, and no iteration file beside it has their values; set 'values'"));
      double[] logarithms =
          KeyedText.read(iteration, reading.progress).numbers("Param Count", "No. Parms");
      // The iteration may have more values than there are free layers, since receiver angles
      // follow them.
      if (logarithms.length < free.size()) {
        throw new InputException(
            "%s has %s values for %s free layers"
                .formatted(iteration.getFileName(), logarithms.length, free.size()));
      }
      reading.skip(logarithms.length - free.size(), "values beyond those of the layers");
      IntStream.range(0, free.size()).forEach(n -> free.get(n)[1] = Math.pow(10, logarithms[n]));
    }
    return earth(rows);
  }

  /**
   * Makes an earth from rows of top depth and resistivity. The first top is ignored, and neighbours
   * of equal resistivity become one layer.
   */
  static Earth earth(List<double[]> rows) {
    var layers = new ArrayList<Layer>();
    for (int n = 0; n < rows.size(); n++) {
      if (n == 0 || rows.get(n)[1] != rows.get(n - 1)[1]) {
        layers.add(
            new Layer(
                "layer " + (layers.size() + 1),
                n == 0 ? Double.NEGATIVE_INFINITY : rows.get(n)[0],
                Resistivity.isotropic(rows.get(n)[1])));
      }
    }
    return new Earth(layers, List.of());
  }

  private static Path modelOf(Path iteration) {
    return Siblings.named(iteration, KeyedText.read(iteration, Progress.NONE).value("modelfile"));
  }

  private static boolean isIteration(Path file) {
    return KeyedText.heads(file, "format", "occamiter.*");
  }
}
