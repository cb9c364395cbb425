package org.ohmbeam.ui.views.internal;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.build.DesignedSurvey;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.ui.internal.session.BackgroundWork;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Widgets;

/**
 * Buttons that make an inversion's result a background or a scenario, and a design a survey. They
 * are hidden for any other analysis.
 */
final class Adoption {
  private final Composite bar;
  private final Button background;
  private final Button scenario;
  private final Button survey;
  private final Supplier<Session> session;
  private final Supplier<AnalysisStep> step;
  private Map<String, Content> products = Map.of();

  Adoption(Composite parent, Supplier<Session> session, Supplier<AnalysisStep> step) {
    this.session = session;
    this.step = step;
    bar = Widgets.bar(parent, 1);
    background =
        Widgets.button(
            bar,
            SWT.PUSH,
            "Use as Background",
            "Steer these data against this result, allowing for its uncertainty",
            on -> useAsBackground());
    scenario =
        Widgets.button(
            bar,
            SWT.PUSH,
            "Keep as Scenario",
            "Save the model beside the study, and add it as a scenario",
            on -> keep());
    survey =
        Widgets.button(
            bar,
            SWT.PUSH,
            "Keep as Survey",
            "Add the design to the study as an ordinary survey, with its simulation",
            on -> keepSurvey());
  }

  /** Shows the buttons that suit these products. Returns whether any appeared or disappeared. */
  boolean show(Map<String, Content> made) {
    boolean changed =
        !made.keySet().equals(products.keySet()) || made.isEmpty() && bar.getVisible();
    products = made;
    boolean inverted = made.containsKey(Workspace.PREDICTED) && made.containsKey(Workspace.MODEL);
    background.setEnabled(made.get(Workspace.PREDICTED) instanceof DataSet);
    Widgets.setShown(background, inverted);
    Widgets.setShown(scenario, inverted);
    Widgets.setShown(survey, made.containsKey(Workspace.SURVEY));
    Widgets.setShown(bar, inverted || made.containsKey(Workspace.SURVEY));
    return changed;
  }

  private void keepSurvey() {
    Session open = session.get();
    Survey designed = ((DataSet) Objects.requireNonNull(products.get(Workspace.SURVEY))).survey();
    var added = new ArrayList<EObject>();
    open.history()
        .edit(
            "Keep as survey",
            () ->
                added.add(
                    DesignedSurvey.add(
                        open.study().orElseThrow(),
                        step.get().getName() + " survey",
                        designed,
                        open.earth().orElseThrow())));
    open.link().select(added);
  }

  private void useAsBackground() {
    Session open = session.get();
    AnalysisStep inversion = step.get();
    Predicate<AnalysisStep> isAperture =
        other ->
            open.catalogue().analyses().stream()
                .filter(a -> a.id().equals(other.getMethod()))
                .flatMap(a -> a.parameters().stream())
                .anyMatch(p -> p.id().equals("reference"));
    var user = new ArrayList<EObject>();
    open.history()
        .edit(
            "Use as background",
            () ->
                user.add(Edits.useAsBackground(open.study().orElseThrow(), inversion, isAperture)));
    open.link().select(user.stream().findFirst());
  }

  private void keep() {
    Session open = session.get();
    Study study = open.study().orElseThrow();
    Content model = Objects.requireNonNull(products.get(Workspace.MODEL));
    Scenario scenario =
        Edits.named(
            study, StudyFactory.eINSTANCE.createScenario(), step.get().getName() + " model");
    String stem =
        (open.file().getFileName().toString().replaceFirst("\\.ohm$", "")
                + "-"
                + scenario.getName())
            .replaceAll("[^\\p{L}\\p{N}]+", "-");
    scenario.setFile(
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(n -> stem + (n == 1 ? "" : "-" + n) + ".csv")
            .filter(name -> Files.notExists(open.file().resolveSibling(name)))
            .findFirst()
            .orElseThrow());
    Display display = bar.getDisplay();
    BackgroundWork.job(
            "Saving the model",
            monitor -> {
              try {
                open.catalogue()
                    .formats()
                    .write(model, open.file().resolveSibling(scenario.getFile()));
                display.asyncExec(
                    () ->
                        open.study()
                            .ifPresent(
                                now ->
                                    open.history()
                                        .edit(
                                            "Keep as scenario",
                                            () -> now.getScenarios().add(scenario))));
              } catch (InputException e) {
                display.asyncExec(
                    () ->
                        MessageDialog.openError(
                            display.getActiveShell(),
                            "The model could not be saved",
                            e.getMessage()));
              }
            })
        .schedule();
  }
}
