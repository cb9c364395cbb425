package org.ohmbeam.io.internal.table;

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
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.DataConventions;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.text.TextFile;

/** The data table: CSV with one row for each datum. It also writes tables of results. */
public final class DataTableFormat extends FileFormat {
  private static final List<String> REQUIRED =
      List.of(
          ("frequency source source_x source_y source_z azimuth dip length"
                  + " receiver receiver_x receiver_y receiver_z component")
              .split(" "));
  private static final List<String> OPTIONAL =
      List.of("real", "imag", "error", "receiver_azimuth", "receiver_dip", "receiver_roll");

  private static final List<String> TIMED =
      Stream.concat(Stream.of("value"), OPTIONAL.stream().skip(2)).toList();

  public DataTableFormat() {
    super(
        "data-table",
        "data table (CSV)",
        FormatParameters.with(
            FormatParameters.FIELDS,
            FormatParameters.Z,
            FormatParameters.LENGTH_UNIT,
            FormatParameters.Z_UNIT));
  }

  @Override
  public double confidence(Path file) {
    int known = header(file).known();
    return known < 3 ? 0 : known / (double) REQUIRED.size();
  }

  @Override
  public Content read(Reading reading) {
    Path file = reading.file;
    Progress progress = reading.progress;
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
              rows.forEach(text, progress, () -> add(rows, timed, builder));
              return builder.build();
            });
    Placement place = reading.units("depth", "m");
    if (!timed) {
      return DataConventions.imported(reading, data, place, "lead", "H");
    }
    double scale = reading.choose(FormatParameters.SCALE, 1);
    return new Traces(
        DataConventions.converted(
            data,
            place,
            false,
            scale,
            reading.choose(FormatParameters.MAGNETIC, "H").equals("B")
                ? scale / Physics.MU0
                : scale));
  }

  @Override
  public List<String> extensions(Content content) {
    return content instanceof DataSet || content instanceof Traces || content instanceof Table
        ? List.of("csv")
        : List.of();
  }

  @Override
  public void write(Content content, Path file, Settings settings, Progress progress) {
    CsvOutput.write(
        content instanceof DataSet data
            ? table(data)
            : content instanceof Traces traces ? traces.table("data") : (Table) content,
        file,
        progress);
  }

  private static CsvHeader header(Path file) {
    return CsvHeader.find(TextFile.head(file), REQUIRED);
  }

  private static void add(CsvRows row, boolean timed, DataSet.Builder builder) {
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
