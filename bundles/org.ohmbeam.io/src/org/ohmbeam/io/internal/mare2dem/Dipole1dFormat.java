package org.ohmbeam.io.internal.mare2dem;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.io.internal.DataConventions;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.text.Words;

/** The RUNFILE of Dipole1D (Key 2009) and its output. Each holds both a survey and a model. */
public final class Dipole1dFormat extends FileFormat {
  private static final int MOST = 1_000_000;

  /**
   * The content of a file. The values are ordered by transmitter (slowest), frequency, receiver,
   * component, and real or imaginary part.
   */
  private record Run(
      double length,
      String phase,
      List<double[]> sources,
      List<double[]> frequencies,
      List<double[]> layers,
      List<double[]> receivers,
      double[] values) {
    int size() {
      return Limits.require(
          6.0 * sources.size() * frequencies.size() * receivers.size(), Limits.DATA, "data");
    }
  }

  public Dipole1dFormat() {
    super(
        "dipole1d",
        "Dipole1D input or output",
        FormatParameters.with(
            FormatParameters.FIELDS,
            FormatParameters.HOLDS,
            FormatParameters.Z,
            FormatParameters.LENGTH_UNIT,
            FormatParameters.Z_UNIT));
  }

  @Override
  public double confidence(Path file) {
    return isInput(file)
            || Words.head(file, "!").stream()
                .limit(1)
                .anyMatch(words -> String.join("", words).matches("(?i)(version:)?dipole1d_\\d.*"))
        ? 0.9
        : 0;
  }

  @Override
  public Content read(Reading reading) {
    Run run =
        isInput(reading.file)
            ? input(KeyedText.read(reading.file, reading.progress))
            : Words.read(reading.file, reading.progress, "!", Dipole1dFormat::output);
    if (reading.choose(FormatParameters.HOLDS, "data").equals("model")) {
      return OccamModelFormat.earth(run.layers());
    }
    reading.note(
        "The file also has a model of %s layers; for that, set 'holds' to model.",
        run.layers().size());
    var data = new DataSet.Builder();
    int size = run.size();
    for (int n = 0; n < size; n++) {
      int r = n / 6 % run.receivers().size();
      int f = n / 6 / run.receivers().size() % run.frequencies().size();
      int s = n / 6 / run.receivers().size() / run.frequencies().size();
      double[] source = run.sources().get(s);
      double[] receiver = run.receivers().get(r);
      data.add(
          run.frequencies().get(f)[0],
          new Source(
              "Tx" + (s + 1),
              new Vec3(source[0], source[1], source[2]),
              source[3],
              source[4],
              run.length()),
          new Receiver("Rx" + (r + 1), new Vec3(receiver[0], receiver[1], receiver[2])),
          Component.of(n % 6 > 2, n % 3),
          run.values().length == 0
              ? Complex.NAN
              : new Complex(run.values()[2 * n], run.values()[2 * n + 1]),
          Double.NaN);
    }
    return DataConventions.imported(
        reading, data.build(), reading.units("depth", "m"), run.phase(), "B");
  }

  /**
   * A RUNFILE need not state its version. Occam's data have transmitters too, but also a format.
   */
  private static boolean isInput(Path file) {
    return KeyedText.heads(file, "(#transmitters|outputfilename)", ".*")
        && !KeyedText.heads(file, "format", ".*");
  }

  private static Run input(KeyedText text) {
    BiFunction<String, Integer, List<double[]>> block =
        (key, width) ->
            text.rows(row -> IntStream.range(0, width).mapToDouble(row::number).toArray(), key);
    return new Run(
        text.number("dipole", 0),
        text.choice("phase", "lag", "lead").equals("lead") ? "lead" : "lag",
        block.apply("# Transmitters", 5),
        block.apply("# Frequencies", 1),
        block.apply("# Layers", 2),
        block.apply("# Receivers", 3),
        new double[0]);
  }

  private static Run output(Words words) {
    double length =
        String.join("", words.row("the version")).endsWith("1.0")
            ? 0
            : words.number("the dipole's length");
    BiFunction<String, Integer, List<double[]>> block =
        (what, width) ->
            IntStream.range(0, words.count(what, MOST))
                .mapToObj(n -> words.numbers(width, "numbers in a row of the " + what))
                .toList();
    var lists =
        new Run(
            length,
            "lag",
            block.apply("transmitters", 5),
            block.apply("frequencies", 1),
            block.apply("layers", 2),
            block.apply("receivers", 3),
            new double[0]);
    double[] values = words.numbers(2 * lists.size(), "real and imaginary parts");
    words.requireEnd("its fields");
    return new Run(
        length,
        "lag",
        lists.sources(),
        lists.frequencies(),
        lists.layers(),
        lists.receivers(),
        values);
  }
}
