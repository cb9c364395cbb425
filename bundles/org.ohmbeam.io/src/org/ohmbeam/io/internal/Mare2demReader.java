package org.ohmbeam.io.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Physics;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.spi.Format;

/** Pairs the rows of one MARE2DEM file into complex data in Ohmbeam's conventions. */
final class Mare2demReader {
  /** Indices from 0 into the file's lists. */
  private record Key(int frequency, int transmitter, int receiver, Component component) {}

  private record Entry(
      Key key, Mare2demType.Part part, double datum, double error, double response) {}

  private final Path file;
  private final KeyedText text;
  private final Progress progress;
  private final List<Double> frequencies;
  private final Mare2demStations stations;
  private final boolean lag;
  private final boolean reciprocal;
  private final List<String> summary = new ArrayList<>();

  /** How many rows were skipped, by reason. */
  private final Map<String, Integer> skipped = new LinkedHashMap<>();

  Mare2demReader(Path file, KeyedText text, Progress progress) {
    this.file = file;
    this.text = text;
    this.progress = progress;
    lag = !text.choice("phaseconvention", "lag", "lead").equals("lead");
    reciprocal = text.choice("reciprocity", "yes", "no").equals("yes");
    frequencies = text.rows(Mare2demReader::frequency, "# CSEM Frequencies");
    stations = new Mare2demStations(text);
  }

  Format.Imported read() {
    List<Entry> entries =
        text.rows(this::entry, "# Data").stream().flatMap(Optional::stream).toList();
    // A forward template has zeros for data; its values, if any, are the responses.
    boolean template = entries.stream().allMatch(entry -> entry.datum() == 0);
    var data = new LinkedHashMap<Key, Mare2demDatum>();
    for (Entry entry : entries) {
      var reading =
          template
              ? new Mare2demDatum.Reading(entry.response(), Double.NaN)
              : new Mare2demDatum.Reading(entry.datum(), entry.error());
      if (!data.computeIfAbsent(entry.key(), k -> new Mare2demDatum()).add(entry.part(), reading)) {
        skip("that repeat an earlier row", 1);
      }
    }
    var builder = new DataSet.Builder();
    data.forEach((key, datum) -> add(builder, key, datum));
    DataSet result = builder.build();
    skipped.forEach(
        (why, rows) -> progress.warn(file + ": skipped " + rows + " rows " + why + "."));
    if (result.size() == 0) {
      throw new InputException(file + ": there are no complex CSEM data from electric sources");
    }
    describe(result, template);
    return new Format.Imported(result, summary);
  }

  private void add(DataSet.Builder builder, Key key, Mare2demDatum datum) {
    Optional<Mare2demStations.Channel> found =
        stations.channel(key.transmitter(), key.receiver(), key.component(), reciprocal);
    Optional<Mare2demDatum.Paired> paired = datum.pair();
    if (found.isEmpty()) {
      skip("of magnetic sources", datum.rows());
    } else if (paired.isEmpty()) {
      skip("that lack their other part (real and imaginary, or amplitude and phase)", datum.rows());
    } else {
      skip("that give a datum in a second form", datum.rows() - 2);
      Mare2demStations.Channel channel = found.get();
      double scale = channel.component().isMagnetic() ? 1 / Physics.MU0 : 1;
      Complex value = paired.get().value().times(scale);
      builder.add(
          frequencies.get(key.frequency()),
          channel.source(),
          channel.receiver(),
          channel.component(),
          lag ? value.conjugate() : value,
          scale * paired.get().error());
    }
  }

  private void describe(DataSet data, boolean template) {
    summary.add(DataSummary.of(data));
    if (template && data.hasValues()) {
      summary.add("The data are all zero, so the Response column was read.");
    }
    summary.add(
        lag ? "Phase lag was converted to exp(+iωt) by conjugation." : "Phase lead was kept.");
    if (IntStream.range(0, data.size())
        .anyMatch(row -> data.survey().component(row).isMagnetic())) {
      summary.add("B was converted to H.");
    }
    if (reciprocal) {
      summary.add("The file uses reciprocity, so transmitters and receivers were swapped back.");
    }
    summary.add("The axes are the file's: x along strike, y along the profile, z down.");
    if (!text.value("utm").isEmpty()) {
      summary.add(
          "Origin (zone, northing, easting, strike): " + text.value("utm").replaceAll("\\s+", " "));
    }
    long unknown = IntStream.range(0, data.size()).filter(r -> Double.isNaN(data.error(r))).count();
    if (unknown > 0 && !template) {
      progress.warn(
          file + ": " + unknown + " data have an error of zero or less, which was left empty.");
    }
    if (reciprocal
        ? stations.transmitters.stream().anyMatch(t -> t.source().length() > 0)
        : stations.stations.stream().anyMatch(s -> s.length() > 0)) {
      progress.warn(file + ": receivers that have a length were taken as points.");
    }
  }

  private Optional<Entry> entry(KeyedText.Row row) {
    Optional<Mare2demType> type = Mare2demType.of(row.whole(0));
    if (type.isEmpty()) {
      skip("of MT, DC or polarisation-ellipse data", 1);
      return Optional.empty();
    }
    var key =
        new Key(
            index(row, 1, "frequency", frequencies.size()),
            index(row, 2, "transmitter", stations.transmitters.size()),
            index(row, 3, "receiver", stations.stations.size()),
            type.get().component());
    double response = row.words().size() > 6 ? orMissing(row, 6) : Double.NaN;
    return Optional.of(
        new Entry(key, type.get().part(), orMissing(row, 4), orMissing(row, 5), response));
  }

  private void skip(String why, int rows) {
    if (rows > 0) {
      skipped.merge(why, rows, (a, b) -> a + b);
    }
  }

  private static double orMissing(KeyedText.Row row, int column) {
    boolean missing =
        column < row.words().size() && row.words().get(column).equalsIgnoreCase("nan");
    return missing ? Double.NaN : row.number(column);
  }

  private static int index(KeyedText.Row row, int column, String list, int size) {
    int index = row.whole(column);
    if (index < 1 || index > size) {
      throw new InputException("there is no %s %s; the file lists %s".formatted(list, index, size));
    }
    return index - 1;
  }

  private static double frequency(KeyedText.Row row) {
    if (row.words().size() > 1 || row.number(0) <= 0) {
      throw new InputException(
          "'"
              + String.join(" ", row.words())
              + "' is not one positive frequency, with a decimal point");
    }
    return row.number(0);
  }
}
