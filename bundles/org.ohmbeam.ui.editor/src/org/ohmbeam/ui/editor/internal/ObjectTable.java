package org.ohmbeam.ui.editor.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.CellEditor;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.EditingSupport;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.jface.viewers.TextCellEditor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.ISharedImages;
import org.ohmbeam.model.edit.internal.Attribute;
import org.ohmbeam.model.edit.internal.Hints;
import org.ohmbeam.model.edit.internal.build.Creation;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyPackage;
import org.ohmbeam.ui.internal.command.Target;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Banner;
import org.ohmbeam.ui.internal.widget.Widgets;

/** Objects of a study as rows that can be typed in, with buttons that add more. */
final class ObjectTable extends Composite {
  private final Target target;
  private final Session session;
  private final Function<Study, List<EObject>> rows;
  private final TableViewer table;
  private final Composite buttons;
  private final Banner objection;

  private ObjectTable(
      Composite parent,
      Target target,
      Function<Study, List<EObject>> rows,
      List<EAttribute> columns) {
    super(parent, SWT.NONE);
    this.target = target;
    session = target.session();
    this.rows = rows;
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(this);
    buttons = Widgets.bar(this, 4);
    table = new TableViewer(this, SWT.MULTI | SWT.FULL_SELECTION | SWT.V_SCROLL | SWT.H_SCROLL);
    objection = new Banner(this);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(table.getControl());
    table.getTable().setHeaderVisible(true);
    table.getTable().setLinesVisible(true);
    table.setContentProvider(ArrayContentProvider.getInstance());
    table
        .getTable()
        .addListener(
            SWT.Selection,
            event ->
                session
                    .link()
                    .select(
                        Stream.of(table.getStructuredSelection().toArray())
                            .map(EObject.class::cast)
                            .toList()));
    column("", 80)
        .setLabelProvider(
            ColumnLabelProvider.createTextProvider(row -> Hints.label(((EObject) row).eClass())));
    columns.forEach(this::column);
  }

  static ObjectTable ofLayers(Composite parent, Target target) {
    StudyPackage p = StudyPackage.eINSTANCE;
    var layers =
        new ObjectTable(
            parent,
            target,
            study -> List.copyOf(Geometry.all(study, EarthLayer.class)),
            List.of(
                p.getNamed_Name(),
                p.getEarthLayer_Top(),
                p.getEarthLayer_Surface(),
                p.getRegion_RhoH(),
                p.getRegion_RhoV(),
                p.getEarthLayer_Role()));
    layers.button(Creation.LAYER);
    return layers;
  }

  static ObjectTable ofScenarios(Composite parent, Target target) {
    var columns = new ArrayList<>(List.of(StudyPackage.eINSTANCE.getNamed_Name()));
    columns.addAll(StudyPackage.eINSTANCE.getChange().getEAllAttributes());
    var scenarios =
        new ObjectTable(
            parent,
            target,
            study ->
                study.getScenarios().stream()
                    .flatMap(s -> Stream.<EObject>concat(Stream.of(s), s.eContents().stream()))
                    .toList(),
            columns);
    Stream.of(Creation.SCENARIO, Creation.CHANGE, Creation.REMOVAL).forEach(scenarios::button);
    return scenarios;
  }

  Control control() {
    return table.getControl();
  }

  void refresh() {
    table.setInput(session.study().map(rows).orElse(List.of()));
  }

  private void button(Creation creation) {
    Widgets.button(
        buttons,
        SWT.PUSH,
        "Add " + creation.label,
        "",
        pressed -> {
          target.attempt("Add " + creation.label, () -> target.insert(creation, target.site()));
          table.setSelection(new StructuredSelection(target.selection()), true);
        });
  }

  private TableViewerColumn column(String title, int width) {
    var column = new TableViewerColumn(table, SWT.NONE);
    column.getColumn().setText(title);
    column.getColumn().setWidth(width);
    return column;
  }

  /** Adds a column that shows, for each row, the attribute with the same name as this one. */
  private void column(EAttribute like) {
    Function<Object, Optional<Attribute>> cell =
        row ->
            ((EObject) row)
                .eClass().getEAllAttributes().stream()
                    .filter(a -> a.getName().equals(like.getName()))
                    .findFirst()
                    .map(a -> new Attribute((EObject) row, a));
    TableViewerColumn column =
        column(
            Attribute.label(like),
            Math.max(
                like.getEAttributeType().getInstanceClass() == String.class ? 125 : 70,
                20 + 7 * Attribute.label(like).length()));
    column.setLabelProvider(
        ColumnLabelProvider.createTextProvider(
            row -> cell.apply(Objects.requireNonNull(row)).map(Attribute::text).orElse("")));
    column.setEditingSupport(new Typing(cell));
  }

  @NonNullByDefault({})
  private final class Typing extends EditingSupport {
    private final Function<Object, Optional<Attribute>> cell;
    private final CellEditor editor = new TextCellEditor(table.getTable());

    Typing(Function<Object, Optional<Attribute>> cell) {
      super(table);
      this.cell = cell;
    }

    @Override
    protected CellEditor getCellEditor(Object row) {
      return editor;
    }

    @Override
    protected boolean canEdit(Object row) {
      return cell.apply(row).isPresent();
    }

    @Override
    protected Object getValue(Object row) {
      return cell.apply(row).orElseThrow().text();
    }

    @Override
    protected void setValue(Object row, Object value) {
      Attribute attribute = cell.apply(row).orElseThrow();
      objection.show(
          attribute.objection((String) value).orElse(""), ISharedImages.IMG_OBJS_ERROR_TSK);
      attribute.set(session.history(), (String) value);
    }
  }
}
