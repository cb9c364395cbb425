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
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Parameter;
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
      List.of(
          "real",
          "imag",
          "error",
          "receiver_azimuth",
          "receiver_dip",
          "receiver_roll",
          "receiver_length",
          "source_type",
          "source_path");
  private static final Parameter ERROR_UNIT =
      Parameter.choice(
              "error-unit",
              List.of("absolute", "fraction", "percent"),
              "Whether a table's errors are in the units of its values, or a share of their amplitudes.")
          .labelled("Unit of errors")
          .inGroup("Field values");

  private static final List<String> TIMED =
      Stream.concat(Stream.of("value"), OPTIONAL.stream().skip(2)).toList();

  public DataTableFormat() {
    super(
        "data-table",
        "data table (CSV)",
        FormatParameters.with(
            FormatParameters.both(FormatParameters.FIELDS, FormatParameters.PLACE), ERROR_UNIT));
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
    DataSet raw =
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
    String errorUnit = reading.settings.text(ERROR_UNIT);
    DataSet data =
        errorUnit.equals("absolute")
            ? raw
            : raw.withErrors(
                row ->
                    raw.error(row)
                        * raw.value(row).abs()
                        / (errorUnit.equals("percent") ? 100 : 1));
    // A table is in the model's frame unless the user says otherwise.
    Placement place =
        reading.isGiven(FormatParameters.CRS) || reading.isGiven(FormatParameters.COORDINATES)
            ? reading.place("depth", "m", DataConventions.typical(data))
            : reading.units("depth", "m");
    if (!timed) {
      return DataConventions.imported(reading, data, place, "lead", "H");
    }
    return DataConventions.importedInTime(reading, data, place);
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
    Source source = source(row);
    var receiver =
        new Receiver(
            row.text("receiver"),
            new Vec3(row.number("receiver_x"), row.number("receiver_y"), row.number("receiver_z")),
            row.number("receiver_azimuth", 0),
            row.number("receiver_dip", 0),
            row.number("receiver_roll", 0),
            row.number("receiver_length", 0));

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

  /** A path gives the whole geometry of a source, and the other columns then only describe it. */
  private static Source source(CsvRows row) {
    if (!row.isMissing("source_path")) {
      Source source = Source.along(row.text("source"), Vec3.parseList(row.text("source_path")));
      if (!row.isMissing("source_type")
          && Source.Type.parse(row.text("source_type")) != source.type()) {
        throw new InputException(
            "a source_path is magnetic if it ends where it begins, and otherwise electric");
      }
      return source;
    }
    return new Source(
        row.text("source"),
        new Vec3(row.number("source_x"), row.number("source_y"), row.number("source_z")),
        row.number("azimuth"),
        row.number("dip"),
        row.number("length"),
        row.isMissing("source_type")
            ? Source.Type.ELECTRIC
            : Source.Type.parse(row.text("source_type")),
        List.of());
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
