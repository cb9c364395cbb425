package org.ohmbeam.io.internal.surface;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.mesh.ModelExport;
import org.ohmbeam.io.internal.table.CsvRows;
import org.ohmbeam.io.internal.text.TextFile;
import org.ohmbeam.io.internal.text.TextOutput;
import org.ohmbeam.io.internal.text.Words;

/**
 * A surface as lines of x y z, of inline crossline x y z, or of position and depth along a profile.
 */
public final class XyzFormat extends FileFormat {
  private static final Parameter COLUMNS =
      Parameter.text("columns", "The columns of x, y and z, counted from 1, such as \"3 4 5\".");
  private static final Parameter PROFILE =
      FormatParameters.choice(
              "profile", "The axis along which a profile of two columns runs.", "y", "x")
          .labelled("Axis of profile");
  private static final Parameter OUT_Z =
      Parameter.choice(
              "out-z", List.of("depth", "elevation"), "The z of a surface that is written.")
          .labelled("Output z");

  /** So many lines of text may follow the points of a file that is recognised. */
  private static final int FOOTER = 3;

  public XyzFormat() {
    super(
        "xyz",
        "XYZ surface",
        FormatParameters.with(FormatParameters.PLACE, COLUMNS, PROFILE, Surfaces.SPACING));
  }

  @Override
  public double confidence(Path file) {
    List<List<String>> lines =
        TextFile.head(file).stream()
            .map(XyzFormat::split)
            .filter(words -> !words.isEmpty())
            .toList();
    List<List<String>> rows = lines.stream().dropWhile(words -> !isRow(words)).toList();
    return lines.stream()
                .anyMatch(words -> isHeader(words) || words.equals(List.of("BEGIN", "HEADER")))
            || !rows.isEmpty()
                && rows.stream()
                        .filter(words -> isRow(words) && words.size() == rows.get(0).size())
                        .count()
                    >= Math.max(2, 0.7 * (rows.size() - FOOTER))
        ? 0.1
        : 0;
  }

  @Override
  public Content read(Reading reading) {
    Points points =
        Words.read(
            reading.file,
            reading.progress,
            "",
            words -> {
              var found = new Points(reading);
              while (words.nextLine()) {
                found.add(words);
              }
              return found;
            });
    if (!points.footer.isEmpty()) {
      reading.note("The points end at the text '%s'.", points.footer);
    }
    return Surfaces.imported(reading, points.all, points.z, points.unit);
  }

  @Override
  public List<String> extensions(Content content) {
    return content instanceof Surface ? List.of("xyz") : List.of();
  }

  @Override
  public List<Parameter> writerParameters() {
    return FormatParameters.with(FormatParameters.GEOREFERENCE, OUT_Z);
  }

  @Override
  public void write(Content content, Path file, Settings settings, Progress progress) {
    Placement toFile = ModelExport.toFile(settings, settings.text(OUT_Z).equals("elevation"));
    TextOutput.write(
        file,
        progress,
        out -> {
          out.line(
              settings.has(FormatParameters.EASTING) ? "# easting northing" : "# x y",
              settings.text(OUT_Z));
          ((Surface) content)
              .picks().stream().map(toFile::point).forEach(p -> out.line(p.x(), p.y(), p.z()));
        });
  }

  /** Splits a line into words. Commas separate them too, unless they could be decimal commas. */
  private static List<String> split(String line) {
    String text = CsvRows.trim(line.replace('"', ' '));
    List<String> words = Words.split(text.replace('|', ' '));
    return words.size() == 1 || text.contains(".")
        ? Words.split(text.replace('|', ' ').replace(',', ' '))
        : words;
  }

  private static boolean isHeader(List<String> words) {
    return new ColumnTitles(
            words.stream()
                .filter(word -> word.length() < 100 && Character.isLetter((word + " ").charAt(0)))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList())
        .nameAllAxes();
  }

  private static boolean isRow(List<String> words) {
    return words.size() > 1 && words.stream().allMatch(Words::isNumber);
  }

  /** Collects the points line by line, and finds their columns from the titles above them. */
  private static final class Points {
    final Reading reading;
    final List<Vec3> all = new ArrayList<>();
    final List<List<String>> titles = new ArrayList<>();
    String z = "";
    String unit = "m";
    int width;

    /** The indices of the columns of x, y and z. The axis across a profile has -1. */
    int[] columns = {};

    /** Petrel lists its titles one to a line, between BEGIN HEADER and END HEADER. */
    boolean inList;

    /** The first line of text after the points, or empty. */
    String footer = "";

    Points(Reading reading) {
      this.reading = reading;
    }

    void add(Words words) {
      List<String> row = split(words.line());
      boolean comment = "#!%@".indexOf(words.line().charAt(0)) >= 0;
      // Below a header, a row may have text beside its numbers.
      if (width == 0
          && !isRow(row)
          && !(titles.stream().anyMatch(XyzFormat::isHeader)
              && row.stream().filter(Words::isNumber).count() > 1
              && !comment)) {
        addTitle(words.line().toLowerCase(Locale.ROOT));
        return;
      }
      if (row.isEmpty()
          || comment
          || row.equals(List.of("EOB"))
          || row.size() > 2 && row.stream().allMatch(word -> word.matches("999(\\.0*)?"))) {
        return;
      }
      if (width == 0) {
        width = row.size();
        columns = columns();
      }
      if (row.get(0).matches("\\D+")
          && !Words.isNumber(row.get(0))
          && (row.size() != width
              || Arrays.stream(columns).anyMatch(c -> c >= 0 && !Words.isNumber(row.get(c))))) {
        footer = footer.isEmpty() ? words.line() : footer;
        return;
      } else if (!footer.isEmpty()) {
        throw new InputException(
            "more points follow the text '" + footer + "'; a file holds one surface");
      } else if (row.size() != width) {
        throw new InputException(
            "this row has %s values, and the first has %s".formatted(row.size(), width));
      }
      double[] values =
          Arrays.stream(columns).mapToDouble(c -> c < 0 ? 0 : words.parse(row.get(c))).toArray();
      Limits.require(all.size() + 1, Limits.NODES, "points");
      all.add(new Vec3(values[0], values[1], values[2]));
    }

    private void addTitle(String line) {
      if (line.matches("(begin|end) header")) {
        inList = line.startsWith("begin");
        titles.add(new ArrayList<>());
      } else if (inList) {
        titles.get(titles.size() - 1).add(line);
      } else {
        titles.add(split(line.replaceFirst("^[#!%]+", "").replace(" (", "(").replace(" [", "[")));
        // In a table with separators, a title may have spaces.
        titles.add(List.of(line.split("[,;\t]")));
      }
    }

    private int[] columns() {
      if (reading.isGiven(COLUMNS)) {
        int[] given =
            Words.split(reading.choose(COLUMNS, "").replace(',', ' ')).stream()
                .mapToInt(word -> Words.count(Numbers.parse(word), "a column", width) - 1)
                .toArray();
        if (given.length != 3) {
          throw new InputException("'columns' needs three numbers, those of x, y and z");
        }
        return given;
      }
      // The titles nearest to the rows are the likeliest to be theirs.
      for (int n = titles.size() - 1; n >= 0; n--) {
        int[] found =
            titles.get(n).size() == width ? named(new ColumnTitles(titles.get(n))) : new int[0];
        if (found.length > 0) {
          return found;
        }
      }
      if (width == 2) {
        boolean alongX = reading.choose(PROFILE, "y").equals("x");
        reading.note(
            "This is a profile along %s, and the same to either side.", alongX ? "x" : "y");
        return alongX ? new int[] {0, -1, 1} : new int[] {-1, 0, 1};
      } else if (width != 3 && width != 5) {
        throw new InputException(
            "there are "
                + width
                + " columns of numbers. If this is a surface, set 'columns' to those of x, y and z");
      }
      reading.note(
          "x, y and z were taken from the columns %s.",
          reading.choose(COLUMNS, width == 3 ? "1 2 3" : "3 4 5"));
      return new int[] {width - 3, width - 2, width - 1};
    }

    /**
     * The columns that these titles name, or none if they do not settle them. Of three, the last
     * follows from the other two.
     */
    private int[] named(ColumnTitles names) {
      int[] found = IntStream.range(0, 3).map(names::column).toArray();
      long known = Arrays.stream(found).filter(c -> c >= 0).distinct().count();
      if (width == 3 && known == 2) {
        int rest = 3 - Arrays.stream(found).filter(c -> c >= 0).distinct().sum();
        Arrays.setAll(found, axis -> found[axis] < 0 ? rest : found[axis]);
      }
      z = found[2] >= 0 ? names.z(found[2]) : z;
      if (found[2] < 0
          || Arrays.stream(found).filter(c -> c >= 0).distinct().count() < Math.min(3, width)) {
        return new int[0];
      }
      if (names.has(found[2], "twt|owt|time|ms")) {
        throw new InputException(
            "the surface is in time; convert it to depth, or set 'columns' if it is not");
      }
      if (names.has(found[0], "lon.*|deg.*")) {
        reading.hasDegrees();
      }
      unit = names.unit(Math.max(found[0], found[1]));
      if (!names.unit(found[2]).equals(unit) && !reading.isGiven(FormatParameters.Z_UNIT)) {
        throw new InputException(
            "z is in %s and x in %s; set 'z-unit' to confirm it"
                .formatted(names.unit(found[2]), unit));
      }
      reading.note(
          "x, y and z are the columns %s.",
          Arrays.stream(found)
              .mapToObj(c -> c < 0 ? "none" : "'" + names.names().get(c) + "'")
              .collect(Collectors.joining(", ")));
      return found;
    }
  }
}
