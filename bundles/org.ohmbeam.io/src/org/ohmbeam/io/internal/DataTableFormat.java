package org.ohmbeam.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Format;

/** The data table: CSV with one row for each datum. It also writes tables of results. */
public final class DataTableFormat implements Format {
  private static final List<String> REQUIRED =
      List.of(
          ("frequency source source_x source_y source_z azimuth dip length"
                  + " receiver receiver_x receiver_y receiver_z component")
              .split(" "));
  private static final List<String> OPTIONAL =
      List.of("real", "imag", "error", "receiver_azimuth", "receiver_dip", "receiver_roll");

  private static final List<String> TIMED =
      Stream.concat(Stream.of("value"), OPTIONAL.stream().skip(2)).toList();

  @Override
  public String title() {
    return "data table (CSV)";
  }

  @Override
  public double confidence(Path file) {
    int known = header(file).known();
    return known < 3 ? 0 : known / (double) REQUIRED.size();
  }

  @Override
  public Imported read(Path file, Progress progress) {
    CsvHeader header = header(file);
    boolean timed = header.names().contains("time") && !header.names().contains("frequency");
    DataSet data =
        TextFile.read(
            file,
            progress,
            text -> {
              var rows =
                  new CsvRows(
                      file,
                      header,
                      timed
                          ? Stream.concat(Stream.of("time"), REQUIRED.stream().skip(1)).toList()
                          : REQUIRED,
                      timed ? TIMED : OPTIONAL);
              if (rows.has("real") != rows.has("imag")) {
                throw rows.inHeader("the columns 'real' and 'imag' must come together");
              }
              var builder = new DataSet.Builder();
              rows.forEach(text, progress, () -> add(rows, builder));
              return builder.build();
            });
    return timed
        ? new Imported(
            new Traces(data),
            List.of(data.size() + " values at " + data.survey().frequencies().size() + " times."))
        : new Imported(data, List.of(DataSummary.of(data)));
  }

  @Override
  public boolean writes(Content content, String extension) {
    return extension.equals("csv")
        && (content instanceof DataSet || content instanceof Traces || content instanceof Table);
  }

  @Override
  public void write(Content content, OutputStream out) throws IOException {
    CsvOutput.write(
        content instanceof DataSet data
            ? table(data)
            : content instanceof Traces traces ? traces.table("data") : (Table) content,
        out);
  }

  private static CsvHeader header(Path file) {
    return CsvHeader.find(TextFile.head(file), REQUIRED);
  }

  private static void add(CsvRows row, DataSet.Builder builder) {
    var source =
        new Source(
            row.text("source"),
            new Vec3(row.number("source_x"), row.number("source_y"), row.number("source_z")),
            row.number("azimuth"),
            row.number("dip"),
            row.number("length"));
    var receiver =
        new Receiver(
            row.text("receiver"),
            new Vec3(row.number("receiver_x"), row.number("receiver_y"), row.number("receiver_z")),
            row.number("receiver_azimuth", 0),
            row.number("receiver_dip", 0),
            row.number("receiver_roll", 0));
    boolean timed = row.has("time");
    if (timed && !(row.number("time") > 0)) {
      throw new InputException("time must be positive, not " + row.text("time"));
    }
    var value =
        timed
            ? new Complex(row.number("value", Double.NaN), 0)
            : new Complex(row.number("real", Double.NaN), row.number("imag", Double.NaN));
    if (row.endsBefore("real") != row.endsBefore("imag")) {
      throw new InputException("the row ends between 'real' and 'imag'; is the file cut short?");
    }
    builder.add(
        row.number(timed ? "time" : "frequency"),
        source,
        receiver,
        Component.parse(row.text("component")),
        value.isFinite() ? value : Complex.NAN,
        row.number("error", Double.NaN));
  }

  private static Table table(DataSet data) {
    Survey survey = data.survey();
    Table.Builder table = new Table.Builder().rows("frequency", survey);
    if (data.hasValues()) {
      table.complex("", data::value);
    }
    if (data.hasErrors()) {
      table.value("error", data::error);
    }
    return table.build("data", survey.size());
  }
}
