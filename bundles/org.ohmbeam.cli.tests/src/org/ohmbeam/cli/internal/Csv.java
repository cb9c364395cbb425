package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;

/** A table without quoted cells, read apart from the product's own reader. */
record Csv(List<String> header, List<String[]> rows) {
  static Csv read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    return new Csv(
        List.of(lines.get(0).split(",")),
        lines.stream().skip(1).map(line -> line.split(",", -1)).toList());
  }

  double number(int row, String column) {
    String cell = rows.get(row)[header.indexOf(column)];
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  DoubleStream column(String name) {
    return IntStream.range(0, rows.size()).mapToDouble(row -> number(row, name));
  }

  Complex value(int row, String prefix) {
    return new Complex(number(row, prefix + "real"), number(row, prefix + "imag"));
  }

  /** The largest of the errors. */
  double error(Csv computed, String prefix) {
    return errors(computed, prefix)[rows.size() - 1];
  }

  /** Each |computed/expected - 1| in rising order, with this table as the expected one. */
  double[] errors(Csv computed, String prefix) {
    assertEquals(rows.size(), computed.rows().size());
    return IntStream.range(0, rows.size())
        .mapToDouble(
            row -> computed.value(row, prefix).over(value(row, prefix)).minus(Complex.ONE).abs())
        .sorted()
        .toArray();
  }
}
