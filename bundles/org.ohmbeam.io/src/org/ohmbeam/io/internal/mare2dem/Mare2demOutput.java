package org.ohmbeam.io.internal.mare2dem;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Georeference;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.DataConventions;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.text.TextOutput;

/** Writes EMData 2.2, with a real and an imaginary row for each datum. */
final class Mare2demOutput {
  static final Parameter PHASE =
      Parameter.choice(
              "out-phase", List.of("lag", "lead"), "The phase of a MARE2DEM file that is written.")
          .labelled("Output phase");
  static final Parameter TURN =
      Parameter.number(
              "out-strike",
              "°",
              -360,
              360,
              "The azimuth, in the model, of the x axis of a MARE2DEM file that is written.")
          .orElse(0)
          .labelled("Output strike");

  private static final double ASSUMED_ERROR = 0.05;

  private Mare2demOutput() {}

  static void write(DataSet own, Path file, Settings settings, Progress progress) {
    double turn = settings.number(TURN);
    DataSet data =
        DataConventions.converted(
            own,
            Placement.turned(new Vec3(0, 0, 0), -turn),
            settings.text(PHASE).equals("lag"),
            1,
            Physics.MU0);
    Survey survey = data.survey();
    boolean template = !data.hasValues();
    int[] rows =
        IntStream.range(0, data.size()).filter(row -> template || data.hasValue(row)).toArray();
    if (rows.length < data.size()) {
      progress.warn((data.size() - rows.length) + " rows have no value, and were left out.");
    }
    survey.sources().stream()
        .filter(source -> !source.path().isEmpty())
        .findFirst()
        .ifPresent(
            source -> {
              throw new InputException(
                  "%s: MARE2DEM has no bent wires or loops, such as '%s'"
                      .formatted(file, source.name()));
            });
    long unknown = Arrays.stream(rows).filter(row -> !template && !(data.error(row) > 0)).count();
    if (unknown > 0) {
      progress.warn(
          "%s data have no error. MARE2DEM divides by it, so %s of their amplitude was written; 'relative-error' sets your own."
              .formatted(unknown, Numbers.percent(ASSUMED_ERROR)));
    }
    warnIfAlongStrike(survey, progress);
    Optional<Georeference> frame = FormatParameters.georeference(settings);
    TextOutput.write(
        file,
        progress,
        out -> {
          writeHeader(settings, frame, out);
          writeSurvey(survey, out);
          writeData(data, rows, template, out);
        });
  }

  private static void warnIfAlongStrike(Survey survey, Progress progress) {
    IntToDoubleFunction length =
        a ->
            Interval.of(
                    Stream.concat(
                            survey.sources().stream().map(Source::centre),
                            survey.receivers().stream().map(Receiver::position))
                        .mapToDouble(p -> p.get(a)))
                .length();
    if (length.applyAsDouble(0) > 3 * length.applyAsDouble(1)) {
      progress.warn(
          "The survey runs along x, but MARE2DEM's profile is y; 'out-strike' -90 turns it.");
    }
  }

  private static void writeHeader(Settings settings, Optional<Georeference> frame, TextOutput out) {
    out.line("Format: EMData_2.2");
    frame.ifPresent(
        f ->
            out.line(
                "UTM of x,y origin (UTM zone, N, E, 2D strike):",
                settings.has(Mare2demFormat.ZONE)
                    ? word(settings.text(Mare2demFormat.ZONE)).replace('_', ' ')
                    : "0 N",
                f.northing(),
                f.easting(),
                f.bearing() + settings.number(TURN)));
    out.line("Phase Convention:", settings.text(PHASE));
    out.line("Reciprocity Used: no");
  }

  private static void writeSurvey(Survey survey, TextOutput out) {
    out.line("# CSEM Frequencies:", survey.frequencies().size());
    survey.frequencies().forEach(f -> out.line(f));
    out.line("# Transmitters:", survey.sources().size() + "\n! X Y Z Azimuth Dip Length Type Name");
    for (Source s : survey.sources()) {
      out.line(
          s.centre().x(),
          s.centre().y(),
          s.centre().z(),
          s.azimuth(),
          s.dip(),
          s.length(),
          s.type() == Source.Type.MAGNETIC ? "bdipole" : "edipole",
          word(s.name()));
    }
    out.line(
        "# CSEM Receivers:", survey.receivers().size() + "\n! X Y Z Theta Alpha Beta Length Name");
    for (Receiver r : survey.receivers()) {
      out.line(
          r.position().x(),
          r.position().y(),
          r.position().z(),
          r.azimuth(),
          r.dip(),
          r.roll(),
          r.length(),
          word(r.name()));
    }
  }

  /** Writes the data block. A template is a survey without values, and gets zeros. */
  private static void writeData(DataSet data, int[] rows, boolean template, TextOutput out) {
    Survey survey = data.survey();
    out.line("# Data:", 2L * rows.length + "\n! Type Freq# Tx# Rx# Data StdErr");
    for (int row : rows) {
      int type =
          1 + 2 * survey.component(row).axis() + (survey.component(row).isMagnetic() ? 10 : 0);
      Complex value = template ? Complex.ZERO : data.value(row);
      for (int part = 0; part < 2; part++) {
        out.line(
            type + part,
            survey.frequencyIndex(row) + 1,
            survey.sourceIndex(row) + 1,
            survey.receiverIndex(row) + 1,
            part == 0 ? value.re() : value.im(),
            data.error(row) > 0
                ? data.error(row)
                : template ? 0 : value.abs() > 0 ? ASSUMED_ERROR * value.abs() : 1);
      }
    }
  }

  /** Replaces the characters at which Fortran would split a name, or begin a comment. */
  private static String word(String name) {
    return name.replaceAll("[\\s\\h\\p{Cntrl}!%,;/]", "_");
  }
}
