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
import org.ohmbeam.core.Vec3;
import org.ohmbeam.model.edit.internal.Attribute;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.Hints;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.Change;
import org.ohmbeam.model.study.DepthMap;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Removal;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.model.study.StudyPackage;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Banner;
import org.ohmbeam.ui.internal.widget.Widgets;

/** Objects of a study as rows that can be typed in, with buttons that add more. */
final class ObjectTable extends Composite {
  private final Session session;
  private final Function<Study, List<EObject>> rows;
  private final TableViewer table;
  private final Composite buttons;
  private final Banner objection;

  private ObjectTable(
      Composite parent,
      Session session,
      Function<Study, List<EObject>> rows,
      List<EAttribute> columns) {
    super(parent, SWT.NONE);
    this.session = session;
    this.rows = rows;
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(this);
    buttons = Widgets.bar(this, 4);
    table = new TableViewer(this, SWT.FULL_SELECTION | SWT.V_SCROLL | SWT.H_SCROLL);
    objection = new Banner(this);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(table.getControl());
    table.getTable().setHeaderVisible(true);
    table.getTable().setLinesVisible(true);
    table.setContentProvider(ArrayContentProvider.getInstance());
    table
        .getTable()
        .addListener(
            SWT.Selection,
            event -> session.link().select(Optional.ofNullable((EObject) event.item.getData())));
    column("", 80)
        .setLabelProvider(
            ColumnLabelProvider.createTextProvider(row -> Hints.label(((EObject) row).eClass())));
    columns.forEach(this::column);
  }

  static ObjectTable ofLayers(Composite parent, Session session) {
    StudyPackage p = StudyPackage.eINSTANCE;
    var layers =
        new ObjectTable(
            parent,
            session,
            study -> List.copyOf(Geometry.all(study, EarthLayer.class)),
            List.of(
                p.getNamed_Name(),
                p.getEarthLayer_Top(),
                p.getEarthLayer_Surface(),
                p.getRegion_RhoH(),
                p.getRegion_RhoV(),
                p.getEarthLayer_Role()));
    layers.button(
        "Add Layer",
        study ->
            Creation.LAYER.add(
                study, session.earth(), new Plane(false), new Vec3(0, 0, 0), new Vec3(0, 0, 0)));
    return layers;
  }

  static ObjectTable ofScenarios(Composite parent, Session session) {
    var columns = new ArrayList<>(List.of(StudyPackage.eINSTANCE.getNamed_Name()));
    columns.addAll(StudyPackage.eINSTANCE.getChange().getEAllAttributes());
    var scenarios =
        new ObjectTable(
            parent,
            session,
            study ->
                study.getScenarios().stream()
                    .flatMap(s -> Stream.<EObject>concat(Stream.of(s), s.eContents().stream()))
                    .toList(),
            columns);
    scenarios.button("Add Scenario", ObjectTable::addScenario);
    scenarios.button(
        "Add Change",
        study -> {
          Change change = StudyFactory.eINSTANCE.createChange();
          change.setTarget(lastRegion(study, scenarios.scenario(study)));
          scenarios.scenario(study).getChanges().add(change);
          return change;
        });
    scenarios.button(
        "Add Removal",
        study -> {
          Removal removal = Edits.removal(lastRegion(study, scenarios.scenario(study)));
          scenarios.scenario(study).getRemovals().add(removal);
          return removal;
        });
    return scenarios;
  }

  Control control() {
    return table.getControl();
  }

  void refresh() {
    table.setInput(session.study().map(rows).orElse(List.of()));
  }

  private static Scenario addScenario(Study study) {
    Scenario scenario = Edits.named(study, StudyFactory.eINSTANCE.createScenario(), "scenario");
    study.getScenarios().add(scenario);
    return scenario;
  }

  /** The selected scenario, or the last, or a new one. */
  private Scenario scenario(Study study) {
    return session.link().object().stream()
        .flatMap(o -> Stream.of(o, o.eContainer()))
        .filter(Scenario.class::isInstance)
        .map(Scenario.class::cast)
        .findFirst()
        .or(() -> study.getScenarios().stream().reduce((a, b) -> b))
        .orElseGet(() -> addScenario(study));
  }

  /** The name of the last layer or body that the scenario does not remove. */
  private static String lastRegion(Study study, Scenario scenario) {
    return Stream.ofNullable(study.getEarth())
        .flatMap(e -> e.eContents().stream())
        .filter(o -> !(o instanceof DepthMap))
        .map(o -> ((Named) o).getName())
        .filter(
            name ->
                scenario.getRemovals().stream().noneMatch(r -> Objects.equals(name, r.getTarget())))
        .reduce((a, b) -> b)
        .orElse("");
  }

  private void button(String text, Function<Study, EObject> add) {
    Widgets.button(
        buttons,
        SWT.PUSH,
        text,
        "",
        pressed ->
            session
                .study()
                .ifPresent(
                    study -> {
                      var made = new ArrayList<EObject>();
                      session.history().edit(text, () -> made.add(add.apply(study)));
                      session.link().select(made.stream().findFirst());
                      table.setSelection(new StructuredSelection(made), true);
                    }));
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
            Attribute.heading(like),
            like.getEAttributeType().getInstanceClass() == String.class ? 125 : 88);
    column.getColumn().setToolTipText(Attribute.label(like));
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
