package org.ohmbeam.core.data;

import org.ohmbeam.core.Content;
import org.ohmbeam.core.result.Table;

/** Values in time. They are held as a data set whose frequencies are the times, in seconds. */
public final class Traces implements Content {
  private final DataSet data;

  /** The real parts are the values. */
  public Traces(DataSet data) {
    this.data = data;
  }

  /** The values as the real parts of a data set, with their errors. */
  public DataSet data() {
    return data;
  }

  /** What each row is, with its time in place of a frequency. */
  public Survey rows() {
    return data.survey();
  }

  public double time(int row) {
    return rows().frequency(row);
  }

  public double value(int row) {
    return data.value(row).re();
  }

  /** The transient table. */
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
