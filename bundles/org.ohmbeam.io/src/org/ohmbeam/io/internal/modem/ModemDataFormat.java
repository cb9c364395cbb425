package org.ohmbeam.io.internal.modem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.io.internal.DataConventions;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.text.TextFile;
import org.ohmbeam.io.internal.text.Words;

/**
 * ModEM's list of CSEM data (Kelbert et al. 2014): blocks of a header and rows of 16 fields. A row
 * of Exy_Field or Bxy_Field has a 17th, the azimuth along which it was measured.
 */
public final class ModemDataFormat extends FileFormat {
  private static final Pattern FIELD = Pattern.compile("(?i)([EBH])(xy|[xyz])_field");

  /** ModEM marks a datum that has no error by an error of this size or more. */
  private static final double PLACEHOLDER = 1e13;

  public ModemDataFormat() {
    super(
        "modem-data",
        "ModEM data",
        FormatParameters.with(
            FormatParameters.FIELDS,
            FormatParameters.Z,
            FormatParameters.LENGTH_UNIT,
            FormatParameters.Z_UNIT));
  }

  @Override
  public double confidence(Path file) {
    return TextFile.head(file).stream()
            .anyMatch(
                line ->
                    line.strip().startsWith(">") && line.toLowerCase(Locale.ROOT).contains("exp("))
        ? 0.9
        : 0;
  }

  @Override
  public Content read(Reading reading) {
    Blocks blocks =
        Words.read(
            reading.file,
            reading.progress,
            "",
            words -> {
              var found = new Blocks();
              while (words.nextLine()) {
                found.add(words);
              }
              return found;
            });
    reading.skip(blocks.others, "rows of MT data");
    if (blocks.unknown > 0) {
      reading.warn(
          "%s data have a placeholder for an error, which was left empty.", blocks.unknown);
    }
    reading.note(
        "The axes are the file's: x at a bearing of %s°, y to its right, z down. Values were divided by the source moment.",
        blocks.bearing.isEmpty() ? "0" : blocks.bearing);
    return DataConventions.imported(
        reading,
        blocks.data.build(),
        reading.units("depth", "m"),
        blocks.phase,
        blocks.magnetic.isEmpty() ? "B" : blocks.magnetic);
  }

  /** Collects the data of all blocks, line by line. */
  private static final class Blocks {
    final DataSet.Builder data = new DataSet.Builder();
    final List<String> header = new ArrayList<>();
    final Map<Source, Source> named = new HashMap<>();
    String phase = "";
    String magnetic = "";
    String bearing = "";
    boolean inRows;
    int others;
    int unknown;

    void add(Words words) {
      String line = words.line();
      if (line.startsWith(">")) {
        if (inRows) {
          header.clear();
        }
        inRows = false;
        header.add(line.substring(1).replaceAll("[\\s\\h]", "").toLowerCase(Locale.ROOT));
      } else if (!line.startsWith("#") && !line.startsWith("+") && !header.isEmpty()) {
        inRows = true;
        if (header.size() < 6) {
          throw new InputException(
              "six lines that begin with '>' belong above the rows, not " + header.size());
        }
        List<String> row = words.rest();
        if (FIELD.matcher(header.get(0)).matches()) {
          add(row, words);
        } else {
          others++;
        }
      }
    }

    private void add(List<String> row, Words words) {
      Matcher field = FIELD.matcher(row.size() >= 16 ? row.get(12) : "");
      boolean turned = field.matches() && field.group(2).length() == 2;
      if (!field.matches() || row.size() > 17 || turned && row.size() < 17) {
        throw new InputException(
            "a row needs 16 fields: Electric or Magnetic, period, moment, azimuth, dip, x y z, code, x y z, component, real, imaginary, error. For Exy_Field the receiver's azimuth follows");
      }
      IntToDoubleFunction at = column -> words.parse(row.get(column));
      IntFunction<Vec3> point =
          first ->
              new Vec3(
                  at.applyAsDouble(first),
                  at.applyAsDouble(first + 1),
                  at.applyAsDouble(first + 2));
      boolean electric = field.group(1).equalsIgnoreCase("E");
      double scale = unit(electric) / at.applyAsDouble(2);
      if (!Double.isFinite(scale)) {
        throw new InputException("the source moment must not be " + row.get(2));
      }
      phase = same(phase, header.get(1).contains("-") ? "lag" : "lead", "time factor");
      // The orientation is the bearing of the x axis, to which positions and fields both refer.
      bearing = same(bearing, Numbers.brief(Numbers.parse(header.get(3))), "orientation");
      var source =
          new Source(
              "",
              point.apply(5),
              at.applyAsDouble(3),
              at.applyAsDouble(4),
              0,
              Source.Type.parse(row.get(0)),
              List.of());
      double error = at.applyAsDouble(15);
      boolean known = error > 0 && error < PLACEHOLDER;
      unknown += known ? 0 : 1;
      data.add(
          1 / at.applyAsDouble(1),
          named.computeIfAbsent(source, s -> s.named("Tx" + (named.size() + 1))),
          new Receiver(row.get(8), point.apply(9), turned ? at.applyAsDouble(16) : 0, 0, 0),
          Component.parse((electric ? "E" : "H") + field.group(2).charAt(0)),
          new Complex(at.applyAsDouble(13), at.applyAsDouble(14)).times(scale),
          known ? error * Math.abs(scale) : Double.NaN);
    }

    private double unit(boolean electric) {
      String unit = header.get(2).replaceAll("[\\[\\]]", "");
      Double factor =
          (electric ? Map.of("v/m", 1.0, "mv/km", 1e-6) : Map.of("t", 1.0, "nt", 1e-9, "a/m", 1.0))
              .get(unit);
      if (factor == null) {
        throw new InputException(
            "the unit '" + unit + "' is not " + (electric ? "V/m or mV/km" : "T, nT or A/m"));
      }
      magnetic =
          electric ? magnetic : same(magnetic, unit.equals("a/m") ? "H" : "B", "magnetic unit");
      return factor;
    }

    private static String same(String before, String now, String what) {
      if (!before.isEmpty() && !before.equals(now)) {
        throw new InputException("the blocks differ in their " + what + "; split the file");
      }
      return now;
    }
  }
}
