package org.ohmbeam.ui.editor.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.action.IAction;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.actions.ActionFactory;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.History;
import org.ohmbeam.model.edit.internal.build.Copies;
import org.ohmbeam.model.edit.internal.build.Site;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.EarthModel;
import org.ohmbeam.model.study.SurveyPlan;
import org.ohmbeam.ui.internal.command.StudyMenus;
import org.ohmbeam.ui.internal.command.Target;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Widgets;

/**
 * The Edit menu of one study, and the context menu of its objects. A copy can be pasted into any
 * other study.
 */
final class Clipboard {
  private static Optional<Copies> held = Optional.empty();

  private final Target target;
  private final Session session;
  private final Map<IAction, BooleanSupplier> actions = new LinkedHashMap<>();

  Clipboard(Target target) {
    this.target = target;
    session = target.session();
    History history = session.history();
    BooleanSupplier selected = () -> !target.selection().isEmpty();
    BooleanSupplier readable = () -> session.study().isPresent();
    add(ActionFactory.UNDO, "Undo", history::canUndo, history::undo, cell -> {});
    add(ActionFactory.REDO, "Redo", history::canRedo, history::redo, cell -> {});
    add(
        ActionFactory.CUT,
        "Cut",
        selected,
        () -> {
          copy();
          delete();
        },
        Text::cut);
    add(ActionFactory.COPY, "Copy", selected, this::copy, Text::copy);
    add(ActionFactory.PASTE, "Paste", readable, () -> held.ifPresent(this::paste), Text::paste);
    add(ActionFactory.DELETE, "Delete", selected, this::delete, cell -> cell.insert(""));
    add(ActionFactory.SELECT_ALL, "Select All", readable, this::selectAll, Text::selectAll);
    refresh();
  }

  void refresh() {
    actions.forEach((action, enabled) -> action.setEnabled(enabled.getAsBoolean()));
  }

  void contributeTo(IActionBars bars) {
    actions.keySet().forEach(action -> bars.setGlobalActionHandler(action.getId(), action));
    bars.updateActionBars();
  }

  /** Hands on undo and redo alone, for a form whose fields keep the other keys. */
  void contributeHistoryTo(IActionBars bars) {
    bars.setGlobalActionHandler(
        ActionFactory.UNDO.getId(), Widgets.action("Undo", session.history()::undo));
    bars.setGlobalActionHandler(
        ActionFactory.REDO.getId(), Widgets.action("Redo", session.history()::redo));
  }

  /** Gives a control the context menu. What is inserted from it goes where the supplier says. */
  void addMenu(Control control, Supplier<Site> site) {
    Widgets.contextMenu(
        control,
        menu ->
            session
                .study()
                .ifPresent(
                    study -> StudyMenus.fill(menu, target, site, List.copyOf(actions.keySet()))));
  }

  void addMenu(Control control) {
    addMenu(control, target::site);
  }

  /** A cell that is being typed in keeps its own keys. */
  private void add(
      ActionFactory kind,
      String text,
      BooleanSupplier enabled,
      Runnable work,
      Consumer<Text> inCell) {
    IAction action =
        Widgets.action(
            text,
            () -> {
              if (Display.getCurrent().getFocusControl() instanceof Text cell) {
                inCell.accept(cell);
              } else {
                work.run();
              }
            });
    action.setId(kind.getId());
    action.setActionDefinitionId(kind.getCommandId());
    actions.put(action, enabled);
  }

  private void copy() {
    held = Optional.of(new Copies(target.selection(), session.file()));
  }

  private void delete() {
    Edits.deleteAll(target.selection());
    session.link().select(List.of());
  }

  private void paste(Copies copies) {
    target.make(
        "Paste",
        () -> copies.paste(target.site(), session.file(), session.catalogue().references()));
  }

  /** Selects the bodies and the lines of stations. */
  private void selectAll() {
    session
        .link()
        .select(
            Geometry.all(target.study(), EObject.class).stream()
                .filter(
                    object ->
                        object instanceof EarthBody && object.eContainer() instanceof EarthModel
                            || object.eContainer() instanceof SurveyPlan)
                .toList());
  }
}
