package org.ohmbeam.core.data;

import org.ohmbeam.core.Content;
import org.ohmbeam.core.result.Table;

/**
 * Time-domain data. They are held as a data set in which each row has a time in seconds in place of
 * a frequency, and a value in its real part.
 */
public final class Traces implements Content {
  private final DataSet data;

  /** Wraps a data set whose frequencies are the times and whose real parts are the values. */
  public Traces(DataSet data) {
    this.data = data;
  }

  /** The values as the real parts of a data set, with their errors. */
  public DataSet data() {
    return data;
  }

  /** The source, receiver and component of each row, with its time in place of a frequency. */
  public Survey rows() {
    return data.survey();
  }

  /** The time of a row, in seconds. */
  public double time(int row) {
    return rows().frequency(row);
  }

  public double value(int row) {
    return data.value(row).re();
  }

  /** The traces as a table with the given id, whose first column is "time". */
  public Table table(String name) {
    Table.Builder table = new Table.Builder().rows("time", rows());
    if (data.hasValues()) {
      table.value("value", this::value);
    }
    if (data.hasErrors()) {
      table.value("error", data::error);
    }
    return table.build(name, data.size());
  }
}
