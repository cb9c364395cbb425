package org.ohmbeam.ui.views.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.plot.internal.Plate;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.FigureMenu;
import org.ohmbeam.ui.internal.widget.LinkedView;
import org.ohmbeam.ui.internal.widget.WindowedTable;

/**
 * Lists the verdicts of all analyses. A click on a heading sorts them, and a tick compares an
 * analysis in the other views.
 */
public final class VerdictsView extends LinkedView {
  @Override
  protected Consumer<Session.Change> create(Composite parent) {
    return new Pane(parent)::refresh;
  }

  private final class Pane {
    private final org.eclipse.swt.widgets.Table grid;
    private final Text grounds;
    private VerdictTable verdicts = new VerdictTable(List.of());
    private String sortedBy = "";
    private boolean falling;

    Pane(Composite parent) {
      grid = new org.eclipse.swt.widgets.Table(parent, SWT.CHECK | SWT.FULL_SELECTION);
      GridDataFactory.fillDefaults().grab(true, true).hint(50, 50).applyTo(grid);
      grid.setHeaderVisible(true);
      grid.addListener(
          SWT.Selection,
          event ->
              session()
                  .ifPresent(
                      open ->
                          stepOf(((TableItem) event.item).getText())
                              .ifPresent(
                                  step -> {
                                    if (event.detail == SWT.CHECK) {
                                      open.link()
                                          .compare(step, ((TableItem) event.item).getChecked());
                                    } else {
                                      open.link().select(List.<EObject>of(step));
                                    }
                                  })));
      grounds = new Text(parent, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL);
      GridDataFactory.fillDefaults()
          .hint(50, 4 * grounds.getLineHeight())
          .indent(4, 2)
          .applyTo(grounds);
      FigureMenu.add(VerdictsView.this, List.of(grid), this::exportable, Optional::empty);
    }

    private Optional<FigureMenu.Exportable> exportable() {
      VerdictTable shown = verdicts;
      return session()
          .filter(open -> !shown.rows().isEmpty())
          .map(
              open ->
                  (kind, file) -> {
                    if (kind == FigureMenu.Export.CSV) {
                      open.catalogue().formats().write(shown.table(true), file);
                    } else {
                      FigureMenu.write(open.catalogue(), Plate.of(shown.figure()), kind, file);
                    }
                  });
    }

    private Optional<AnalysisStep> stepOf(String name) {
      return session().flatMap(open -> open.analysis(name));
    }

    void refresh(Session.Change change) {
      if (change == Session.Change.CURSOR || change == Session.Change.ZOOM) {
        return;
      }
      VerdictTable listed = session().map(VerdictTable::of).orElse(new VerdictTable(List.of()));
      Table unsorted = listed.table(false);
      VerdictTable sorted =
          unsorted.columns().stream()
              .filter(column -> column.name().equals(sortedBy))
              .findFirst()
              .map(
                  column ->
                      new VerdictTable(
                          Arrays.stream(WindowedTable.sorted(unsorted, column, falling))
                              .mapToObj(listed.rows()::get)
                              .toList()))
              .orElse(listed);
      if (!sorted.equals(verdicts)) {
        verdicts = sorted;
        fill(sorted.table(false));
      }
      List<String> compared =
          session().stream()
              .flatMap(open -> open.link().compared().stream())
              .map(Labels::name)
              .toList();
      for (TableItem item : grid.getItems()) {
        item.setChecked(compared.contains(item.getText()));
        if (item.getText().equals(analysis()) && grid.getSelectionIndex() != grid.indexOf(item)) {
          grid.setSelection(item);
        }
      }
      grounds.setText(
          verdicts.rows().stream()
              .filter(row -> row.name().equals(analysis()))
              .map(VerdictTable.Row::text)
              .findFirst()
              .orElse(""));
    }

    private void fill(Table table) {
      if (!Stream.of(grid.getColumns())
          .map(TableColumn::getText)
          .toList()
          .equals(table.columns().stream().map(Table.Column::name).toList())) {
        Stream.of(grid.getColumns()).forEach(TableColumn::dispose);
        table.columns().forEach(this::addColumn);
      }
      grid.setItemCount(table.rows());
      IntStream.range(0, table.rows())
          .forEach(
              row ->
                  grid.getItem(row)
                      .setText(
                          table.columns().stream()
                              .map(column -> WindowedTable.cell(column, row))
                              .toArray(String[]::new)));
      Stream.of(grid.getColumns()).forEach(TableColumn::pack);
    }

    private void addColumn(Table.Column source) {
      var column = new TableColumn(grid, source instanceof Table.Numeric ? SWT.RIGHT : SWT.LEFT);
      column.setText(source.name());
      column.addListener(
          SWT.Selection,
          event -> {
            falling = sortedBy.equals(source.name()) && !falling;
            sortedBy = source.name();
            grid.setSortColumn(column);
            grid.setSortDirection(falling ? SWT.DOWN : SWT.UP);
            refresh(Session.Change.RESULTS);
          });
    }
  }
}
