package org.ohmbeam.core.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;

/**
 * A table of named columns of equal length. Each column is a function of the row number, and is
 * evaluated only when it is read. The id names the table's file.
 */
public record Table(String id, int rows, List<Column> columns) implements Content {
  public Table {
    columns = List.copyOf(columns);
  }

  /** Whether the table has a column of this name. */
  public boolean has(String name) {
    return columns.stream().anyMatch(column -> column.name().equals(name));
  }

  /** A cell of the text column of this name. */
  public String text(String name, int row) {
    for (Column column : columns) {
      if (column instanceof Text text && text.name().equals(name)) {
        return text.values().apply(row);
      }
    }
    throw new IllegalArgumentException("No text column " + name);
  }

  /** The numeric column of this name. */
  public double[] numbers(String name) {
    for (Column column : columns) {
      if (column instanceof Numeric numeric && numeric.name().equals(name)) {
        return IntStream.range(0, rows).mapToDouble(numeric.values()).toArray();
      }
    }
    throw new IllegalArgumentException("No numeric column " + name);
  }

  /** A column of a table. */
  public sealed interface Column permits Text, Numeric {
    String name();
  }

  /** A column of text. */
  public record Text(String name, IntFunction<String> values) implements Column {}

  /**
   * A column of numbers; NaN is an empty cell.
   *
   * @param measured true for results, which are written with ten digits or more, and false for
   *     geometry such as positions
   */
  public record Numeric(String name, IntToDoubleFunction values, boolean measured)
      implements Column {}

  /** Collects columns from left to right. */
  public static final class Builder {
    private final List<Column> columns = new ArrayList<>();

    /** Adds a column of text. */
    public Builder text(String name, IntFunction<String> values) {
      columns.add(new Text(name, values));
      return this;
    }

    /** Adds a column of positions, frequencies or counts. */
    public Builder number(String name, IntToDoubleFunction values) {
      columns.add(new Numeric(name, values, false));
      return this;
    }

    /** Adds a column of results. */
    public Builder value(String name, IntToDoubleFunction values) {
      columns.add(new Numeric(name, values, true));
      return this;
    }

    /** Adds the columns prefix + "real" and prefix + "imag". */
    public Builder complex(String prefix, IntFunction<Complex> values) {
      return value(prefix + "real", row -> values.apply(row).re())
          .value(prefix + "imag", row -> values.apply(row).im());
    }

    /** Adds the columns prefix + "x", prefix + "y" and prefix + "z". */
    public Builder position(String prefix, IntFunction<Vec3> points) {
      return number(prefix + "x", row -> points.apply(row).x())
          .number(prefix + "y", row -> points.apply(row).y())
          .number(prefix + "z", row -> points.apply(row).z());
    }

    /**
     * Adds the columns that describe each row of a survey: its frequency, source, receiver and
     * component.
     *
     * @param first the name of the first column, "frequency" or "time"
     */
    public Builder rows(String first, Survey survey) {
      number(first, survey::frequency)
          .text("source", row -> survey.source(row).name())
          .position("source_", row -> survey.source(row).centre())
          .number("azimuth", row -> survey.source(row).azimuth())
          .number("dip", row -> survey.source(row).dip())
          .number("length", row -> survey.source(row).length())
          .text("receiver", row -> survey.receiver(row).name())
          .position("receiver_", row -> survey.receiver(row).position())
          .text("component", row -> survey.component(row).name());
      if (survey.receivers().stream().anyMatch(Receiver::isRotated)) {
        number("receiver_azimuth", row -> survey.receiver(row).azimuth())
            .number("receiver_dip", row -> survey.receiver(row).dip())
            .number("receiver_roll", row -> survey.receiver(row).roll());
      }
      if (survey.receivers().stream().anyMatch(receiver -> receiver.length() > 0)) {
        number("receiver_length", row -> survey.receiver(row).length());
      }
      if (survey.sources().stream().anyMatch(source -> source.type() == Source.Type.MAGNETIC)) {
        text("source_type", row -> survey.source(row).type().toString());
      }
      if (survey.sources().stream().anyMatch(source -> !source.path().isEmpty())) {
        List<String> paths =
            survey.sources().stream().map(source -> Vec3.listed(source.corners())).toList();
        text("source_path", row -> paths.get(survey.sourceIndex(row)));
      }
      return this;
    }

    public Table build(String id, int rows) {
      return new Table(id, rows, columns);
    }
  }
}
