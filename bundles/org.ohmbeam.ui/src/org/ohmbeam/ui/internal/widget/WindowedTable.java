package org.ohmbeam.ui.internal.widget;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Slider;
import org.eclipse.swt.widgets.TableColumn;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.ui.internal.session.BackgroundWork;

/**
 * Shows a table of any length. The system's table holds only the rows that fit the window, and a
 * scroll bar of its own moves them, since even a virtual table takes seconds to count a million
 * rows.
 */
public final class WindowedTable extends Composite {
  private final org.eclipse.swt.widgets.Table grid;
  private final Slider bar;
  private final IntConsumer chosen;
  private final BackgroundWork<Order, int[]> sorter;
  private Table table = new Table("", 0, List.of());
  private Optional<Order> order = Optional.empty();
  private int top;

  /** The selected line, counted in the order that is shown; −1 for none. */
  private int line = -1;

  /** A column to sort a table by. */
  private record Order(Table table, int column, boolean falling) {
    int[] rows(Progress progress) {
      Table.Column key = table.columns().get(column);
      return sorted(table, key, falling);
    }
  }

  /**
   * The listener is given the row that the user selects. The names of the columns are their
   * headings.
   */
  public WindowedTable(Composite parent, IntConsumer chosen) {
    super(parent, SWT.NONE);
    this.chosen = chosen;
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(this);
    grid =
        new org.eclipse.swt.widgets.Table(
            this, SWT.SINGLE | SWT.FULL_SELECTION | SWT.NO_SCROLL | SWT.H_SCROLL);
    GridDataFactory.fillDefaults().grab(true, true).hint(50, 50).applyTo(grid);
    grid.setHeaderVisible(true);
    bar = new Slider(this, SWT.VERTICAL);
    GridDataFactory.fillDefaults().applyTo(bar);
    sorter = new BackgroundWork<>(this, "Sorting", Order::rows, this::fill);
    bar.addListener(SWT.Selection, event -> scrollTo(bar.getSelection()));
    grid.addListener(SWT.Resize, event -> fill());
    grid.addListener(
        SWT.MouseWheel,
        event -> {
          event.doit = false;
          scrollTo(top - event.count);
        });
    grid.addListener(SWT.Selection, event -> choose(top + grid.getSelectionIndex()));
    grid.addListener(
        SWT.KeyDown,
        event -> {
          int step =
              Map.of(
                      SWT.ARROW_DOWN,
                      1,
                      SWT.ARROW_UP,
                      -1,
                      SWT.PAGE_DOWN,
                      visible(),
                      SWT.PAGE_UP,
                      -visible(),
                      SWT.END,
                      table.rows(),
                      SWT.HOME,
                      -table.rows())
                  .getOrDefault(event.keyCode, 0);
          event.doit = step == 0;
          if (step != 0) {
            choose(line + step);
          }
        });
  }

  /** The control that has the rows, for a context menu. */
  public Control control() {
    return grid;
  }

  public Table table() {
    return table;
  }

  public void show(Table next) {
    if (next == table) {
      return;
    }
    if (!headings(next).equals(headings(table))) {
      order = Optional.empty();
      Stream.of(grid.getColumns()).forEach(TableColumn::dispose);
      next.columns().forEach(this::addColumn);
    }
    table = next;
    sorter.ask(Optional.empty());
    order = order.map(own -> new Order(next, own.column, own.falling));
    sorter.ask(order);
    scrollTo(top);
  }

  /** Selects a row and scrolls to it, without telling the listener. */
  public void select(int row) {
    if (line < 0 || line >= table.rows() || rowAt(line) != row) {
      reveal(
          sorter
              .answer()
              .map(
                  rows ->
                      IntStream.range(0, rows.length)
                          .filter(n -> rows[n] == row)
                          .findFirst()
                          .orElse(-1))
              .orElse(row));
    }
  }

  /** Selects the line that lies this many below the selected one, as the user would. */
  public void step(int lines) {
    choose(line + lines);
  }

  private void choose(int next) {
    if (table.rows() > 0) {
      reveal(Math.max(0, Math.min(table.rows() - 1, next)));
      chosen.accept(rowAt(line));
    }
  }

  private void reveal(int next) {
    line = next;
    scrollTo(Math.max(line - visible() + 1, Math.min(top, line)));
  }

  private static List<String> headings(Table table) {
    return table.columns().stream().map(Table.Column::name).toList();
  }

  private void addColumn(Table.Column source) {
    int index = grid.getColumnCount();
    var column = new TableColumn(grid, source instanceof Table.Numeric ? SWT.RIGHT : SWT.LEFT);
    column.setText(source.name());
    column.setWidth(
        Math.max(
            source instanceof Table.Numeric numeric && !numeric.measured() ? 50 : 84,
            26 + 8 * source.name().length()));
    column.addListener(
        SWT.Selection,
        event -> {
          boolean falling = order.filter(own -> own.column == index && !own.falling).isPresent();
          order = Optional.of(new Order(table, index, falling));
          grid.setSortColumn(column);
          grid.setSortDirection(falling ? SWT.DOWN : SWT.UP);
          line = -1;
          sorter.ask(order);
        });
  }

  private int visible() {
    return Math.max(
        1,
        (grid.getClientArea().height - grid.getHeaderHeight()) / Math.max(1, grid.getItemHeight()));
  }

  private int rowAt(int shown) {
    return sorter.answer().map(rows -> rows[shown]).orElse(shown);
  }

  private void scrollTo(int first) {
    top = Math.max(0, Math.min(table.rows() - visible(), first));
    fill();
  }

  private void fill() {
    int count = Math.min(visible(), table.rows() - top);
    grid.setItemCount(count);
    for (int n = 0; n < count; n++) {
      int row = rowAt(top + n);
      grid.getItem(n)
          .setText(
              table.columns().stream().map(column -> cell(column, row)).toArray(String[]::new));
    }
    grid.setSelection(line >= top && line < top + count ? new int[] {line - top} : new int[0]);
    bar.setValues(top, 0, Math.max(1, table.rows()), Math.max(1, count), 1, Math.max(1, count));
  }

  /** The rows of a table in the order of one of its columns. */
  public static int[] sorted(Table table, Table.Column key, boolean falling) {
    Comparator<Integer> rising;
    if (key instanceof Table.Numeric numeric) {
      double[] values =
          IntStream.range(0, table.rows())
              .mapToDouble(numeric.values())
              .map(value -> falling ? -value : value)
              .toArray();
      // Empty cells come last in both directions.
      rising = Comparator.comparingDouble(row -> values[row]);
    } else {
      Comparator<Integer> byText =
          Comparator.comparing(row -> ((Table.Text) key).values().apply(row));
      rising = falling ? byText.reversed() : byText;
    }
    return IntStream.range(0, table.rows()).boxed().sorted(rising).mapToInt(row -> row).toArray();
  }

  /** A cell as it is shown: a result with four digits, and a position with seven. */
  public static String cell(Table.Column column, int row) {
    if (column instanceof Table.Numeric numeric) {
      double value = numeric.values().applyAsDouble(row);
      return Double.isNaN(value) ? "" : Numbers.rounded(value, numeric.measured() ? 4 : 7);
    }
    return ((Table.Text) column).values().apply(row);
  }
}
