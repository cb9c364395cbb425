package org.ohmbeam.ui.editor.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.actions.ActionFactory;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.History;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.EarthModel;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Widgets;

/** Undo, redo, cut, copy, paste and delete for one study. A copy can be pasted into any other. */
final class Clipboard {
  /** A copy lands this far beside its original. */
  private static final Vec3 ASIDE = new Vec3(0, 1000, 0);

  private record Copy(EObject object, EReference place) {}

  private static Optional<Copy> held = Optional.empty();

  private final Session session;
  private final Map<IAction, BooleanSupplier> actions = new LinkedHashMap<>();

  Clipboard(Session session) {
    this.session = session;
    History history = session.history();
    BooleanSupplier selected = () -> selected().isPresent();
    add(ActionFactory.UNDO, "Undo", history::canUndo, history::undo);
    add(ActionFactory.REDO, "Redo", history::canRedo, history::redo);
    add(
        ActionFactory.CUT,
        "Cut",
        selected,
        () -> {
          copy();
          delete();
        });
    add(ActionFactory.COPY, "Copy", selected, this::copy);
    add(
        ActionFactory.PASTE,
        "Paste",
        () -> session.study().isPresent(),
        () -> held.ifPresent(this::paste));
    add(ActionFactory.DELETE, "Delete", selected, this::delete);
    refresh();
  }

  void refresh() {
    actions.forEach((action, enabled) -> action.setEnabled(enabled.getAsBoolean()));
  }

  void contributeTo(IActionBars bars) {
    actions.keySet().forEach(action -> bars.setGlobalActionHandler(action.getId(), action));
    bars.updateActionBars();
  }

  void addMenu(Control control) {
    var menu = new MenuManager();
    actions.keySet().forEach(menu::add);
    control.setMenu(menu.createContextMenu(control));
    control.addListener(SWT.Dispose, event -> menu.dispose());
  }

  private void add(ActionFactory kind, String text, BooleanSupplier enabled, Runnable work) {
    IAction action =
        Widgets.action(
            text,
            () -> {
              // A cell that is being typed in keeps its own keys.
              if (Display.getCurrent().getFocusControl() instanceof Text cell) {
                Map.<ActionFactory, Runnable>of(
                        ActionFactory.CUT,
                        cell::cut,
                        ActionFactory.COPY,
                        cell::copy,
                        ActionFactory.PASTE,
                        cell::paste,
                        ActionFactory.DELETE,
                        () -> cell.insert(""))
                    .getOrDefault(kind, () -> {})
                    .run();
              } else {
                work.run();
              }
            });
    action.setId(kind.getId());
    actions.put(action, enabled);
  }

  private Optional<EObject> selected() {
    return session
        .link()
        .object()
        .filter(
            object -> object.eContainingFeature() != null && object.eContainingFeature().isMany());
  }

  private void copy() {
    selected()
        .ifPresent(
            object ->
                held = Optional.of(new Copy(EcoreUtil.copy(object), object.eContainmentFeature())));
  }

  private void delete() {
    selected().ifPresent(Edits::delete);
    session.link().select(Optional.empty());
  }

  /**
   * Pastes into the nearest object around the selection that can hold the copy, or else into the
   * first such object of the study.
   */
  private void paste(Copy copy) {
    Study study = session.study().orElseThrow();
    Stream<EObject> around =
        session.link().object().stream()
            .flatMap(o -> Stream.iterate(o, Objects::nonNull, EObject::eContainer));
    Stream.of(around, Stream.<EObject>of(study), Geometry.all(study, EObject.class).stream())
        .flatMap(owners -> owners)
        .filter(copy.place().getEContainingClass()::isInstance)
        .findFirst()
        .ifPresent(
            owner -> {
              EObject twin = EcoreUtil.copy(copy.object());
              session.history().edit("Paste", () -> place(study, owner, copy.place(), twin));
              session.link().select(Optional.of(twin));
            });
  }

  private static void place(Study study, EObject owner, EReference feature, EObject twin) {
    boolean beside =
        twin instanceof Named own
            && Geometry.all(study, Named.class).stream()
                .anyMatch(other -> Objects.equals(other.getName(), own.getName()));
    if (twin instanceof Named named) {
      Edits.named(study, named, String.valueOf(named.getName()));
    }
    if (twin instanceof EarthLayer layer) {
      // It becomes the deepest layer, which can only be rock.
      layer.setRole(null);
      layer.setSurface(null);
      layer.setTop(
          study.getEarth().getLayers().stream()
                  .mapToDouble(l -> Moves.get(l, "top"))
                  .max()
                  .orElse(0)
              + 500);
    }
    Moves.by(twin, ASIDE.times(beside ? 1 : 0));
    if (twin instanceof EarthBody body && owner instanceof EarthModel) {
      Edits.addBody(study, body);
    } else {
      var all = new ArrayList<Object>((List<?>) owner.eGet(feature));
      all.add(twin);
      owner.eSet(feature, all);
    }
  }
}
