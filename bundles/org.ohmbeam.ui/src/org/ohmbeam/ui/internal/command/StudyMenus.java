package org.ohmbeam.ui.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.ohmbeam.model.edit.internal.build.Alignment;
import org.ohmbeam.model.edit.internal.build.Creation;
import org.ohmbeam.model.edit.internal.build.Site;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Backdrop;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Icons;
import org.ohmbeam.ui.internal.widget.Widgets;

/** The menus that add objects to a study and arrange them. */
public final class StudyMenus {
  private StudyMenus() {}

  /** The entries of the main menu Insert. */
  public static final class Insert extends CompoundContributionItem {
    @Override
    protected IContributionItem[] getContributionItems() {
      return items((menu, target) -> insertions(menu, target, target::site));
    }
  }

  /** The entries of the submenu Align. */
  public static final class Align extends CompoundContributionItem {
    @Override
    protected IContributionItem[] getContributionItems() {
      return items(StudyMenus::alignments);
    }
  }

  private static IContributionItem[] items(BiConsumer<IMenuManager, Target> fill) {
    var menu = new MenuManager();
    Optional.ofNullable(PlatformUI.getWorkbench().getActiveWorkbenchWindow())
        .flatMap(Target::in)
        .ifPresent(target -> fill.accept(menu, target));
    return menu.getItems();
  }

  /**
   * Fills the context menu of a study's objects.
   *
   * @param site where the menu was opened
   * @param edits undo, copy, paste and their like
   */
  public static void fill(
      IMenuManager menu, Target target, Supplier<Site> site, List<IAction> edits) {
    var insert = new MenuManager("&Insert");
    insertions(insert, target, site);
    menu.add(insert);
    menu.add(new Separator());
    edits.forEach(menu::add);
    menu.add(new Separator());
    var commands =
        new ArrayList<>(
            List.of(
                StudyCommand.RENAME,
                StudyCommand.DUPLICATE,
                StudyCommand.MOVE,
                StudyCommand.SWITCH_MASKS));
    if (!target.selected(Backdrop.class).isEmpty()) {
      commands.add(StudyCommand.LAYERS_FROM_LOG);
    }
    if (!target.selected(AnalysisStep.class).isEmpty()) {
      commands.add(StudyCommand.COMPARE);
    }
    commands.stream()
        .filter(command -> command.enabled.test(target))
        .forEach(
            command ->
                menu.add(
                    new CommandContributionItem(
                        new CommandContributionItemParameter(
                            target.window(),
                            null,
                            command.id,
                            CommandContributionItem.STYLE_PUSH))));
    if (ObjectDialogs.movable(target).size() > 1) {
      var align = new MenuManager("&Align");
      alignments(align, target);
      menu.add(align);
    }
  }

  private static void insertions(IMenuManager menu, Target target, Supplier<Site> site) {
    for (Creation.Group group : Creation.Group.values()) {
      // The first of these letters in a label is its key.
      var submenu = new MenuManager(group.label.replaceFirst("[Eaup]", "&$0"));
      for (Creation creation : Creation.values()) {
        if (creation.group == group) {
          IAction action =
              Widgets.action(creation.label, () -> target.insert(creation, site.get()));
          action.setImageDescriptor(Icons.of(creation.type));
          submenu.add(action);
        }
      }
      menu.add(submenu);
    }
  }

  private static void alignments(IMenuManager menu, Target target) {
    Session session = target.session();
    List<EObject> objects = ObjectDialogs.movable(target);
    for (Alignment way : Alignment.values()) {
      IAction action =
          Widgets.action(
              way.label,
              () -> session.history().edit("Align", () -> way.apply(objects, session.earth())));
      action.setEnabled(objects.size() > 1);
      menu.add(action);
    }
    IAction spread =
        Widgets.action(
            "Space Evenly",
            () ->
                session
                    .history()
                    .edit("Space Evenly", () -> Alignment.distribute(objects, session.earth())));
    spread.setEnabled(objects.size() > 2);
    menu.add(spread);
  }
}
