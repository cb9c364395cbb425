package org.ohmbeam.ui.views.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.ISharedImages;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.edit.internal.build.Creation;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.ui.internal.command.Target;
import org.ohmbeam.ui.internal.form.Form;
import org.ohmbeam.ui.internal.form.ObjectSubject;
import org.ohmbeam.ui.internal.form.SettingsSubject;
import org.ohmbeam.ui.internal.session.Answer;
import org.ohmbeam.ui.internal.session.RunState;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Banner;
import org.ohmbeam.ui.internal.widget.LinkedView;
import org.ohmbeam.ui.internal.widget.Widgets;

/** Shows the selected analysis: its verdict, its method, and a form of that method's parameters. */
public final class AnalysisView extends LinkedView {
  private static final String SEARCH = "search";

  @Override
  protected Consumer<Session.Change> create(Composite parent) {
    return new Pane(parent)::refresh;
  }

  private final class Pane {
    private final Combo analyses;
    private final Combo methods;
    private final Button optimise;
    private final Form form;
    private final Banner verdict;
    private final Adoption adoption;

    Pane(Composite parent) {
      Composite bar = Widgets.bar(parent, 2);
      analyses = Widgets.combo(bar, "The analysis that all views show", this::select);
      GridDataFactory.fillDefaults()
          .applyTo(
              Widgets.menuButton(
                  bar,
                  "New",
                  "Add an analysis",
                  menu ->
                      Target.in(getSite().getWorkbenchWindow())
                          .ifPresent(
                              target ->
                                  Stream.of(
                                          Creation.APERTURE,
                                          Creation.INVERSION,
                                          Creation.APPRAISAL,
                                          Creation.DESIGN)
                                      .forEach(
                                          creation ->
                                              menu.add(
                                                  Widgets.action(
                                                      creation.label,
                                                      () ->
                                                          target.insert(
                                                              creation, target.site())))))));
      methods =
          Widgets.combo(
              bar,
              "Its method",
              id ->
                  edit(
                      "Set Method",
                      step ->
                          Edits.setMethod(step, session().orElseThrow().catalogue().analysis(id))));
      optimise =
          Widgets.button(
              bar,
              SWT.TOGGLE,
              "Optimise",
              "Search for the best steering. The verdict allows for the search.",
              on -> edit("Optimise", step -> Edits.set(step, SEARCH, on ? "true" : "")));
      form = new Form(parent);
      verdict = new Banner(form.header);
      // A fixed height keeps the sliders still under the mouse while the verdict changes.
      GridDataFactory.fillDefaults().grab(true, false).hint(100, 76).applyTo(verdict);
      adoption =
          new Adoption(form.header, () -> session().orElseThrow(), () -> step().orElseThrow());
    }

    void refresh(Session.Change change) {
      if (change != Session.Change.MODEL
          && change != Session.Change.RESULTS
          && change != Session.Change.SELECTION) {
        return;
      }
      Optional<AnalysisStep> step = step();
      Widgets.fill(
          analyses,
          session().flatMap(Session::study).stream()
              .flatMap(study -> study.getAnalyses().stream())
              .map(Labels::name)
              .toList(),
          analysis());
      showMethod(step);
      Optional<ObjectSubject> subject =
          step.map(
              own ->
                  new ObjectSubject(session().orElseThrow(), List.of(own))
                      .onlySettings(Set.of(SEARCH)));
      form.show(
          subject.isPresent()
              ? subject.get()
              : new SettingsSubject(List.of(), List.of(), id -> "", (id, value) -> {}),
          step);
      Optional<Answer.Result> result = session().flatMap(s -> s.result(analysis()));
      boolean current = session().filter(s -> s.isCurrent(analysis())).isPresent();
      if (adoption.show(
          result
              .filter(own -> current)
              .map(own -> own.outcome().results().products())
              .orElse(Map.of()))) {
        form.reflow();
      }
      explain(subject.flatMap(ObjectSubject::generalFault), result, current);
    }

    private void showMethod(Optional<AnalysisStep> step) {
      String method = step.map(AnalysisStep::getMethod).orElse("");
      Map<String, String> titles = new LinkedHashMap<>();
      step.ifPresent(
          own -> {
            session()
                .orElseThrow()
                .catalogue()
                .analyses()
                .forEach(installed -> titles.put(installed.id(), installed.title()));
            titles.putIfAbsent(method, method);
          });
      Widgets.fill(methods, titles, method);
      optimise.setEnabled(
          step.stream()
              .flatMap(
                  own -> Labels.parametersOf(own, session().orElseThrow().catalogue()).stream())
              .anyMatch(p -> p.id().equals(SEARCH)));
      optimise.setSelection(
          step.flatMap(s -> Edits.setting(s, SEARCH)).filter("true"::equals).isPresent());
    }

    /** Shows a fault that belongs to no field, and otherwise the verdict. */
    private void explain(Optional<String> fault, Optional<Answer.Result> result, boolean current) {
      Optional<Verdict> judged = result.flatMap(own -> own.outcome().results().verdict());
      String state =
          result.filter(Answer.Result::draft).isPresent()
              ? "Coarse: "
              : current || session().filter(Session::isRunning).isPresent() ? "" : "Out of date: ";
      String text =
          judged
              .map(own -> state + own.text())
              .or(() -> result.map(own -> state + own.outcome().title() + "."))
              .orElse(
                  step().isEmpty()
                      ? "There is no analysis yet. Press New."
                      : session().map(RunState::of).orElse(""));
      boolean sound =
          current && judged.filter(own -> own.level() != Verdict.Level.SIGNIFICANT).isEmpty()
              || result.isEmpty();
      verdict.show(
          fault.orElse(text),
          fault.isPresent()
              ? ISharedImages.IMG_OBJS_ERROR_TSK
              : sound ? ISharedImages.IMG_OBJS_INFO_TSK : ISharedImages.IMG_OBJS_WARN_TSK);
      verdict.explain(fault.or(() -> judged.map(Verdict::toString)).orElse(""));
    }

    private void select(String name) {
      session().ifPresent(open -> open.link().select(open.analysis(name).map(EObject.class::cast)));
    }

    private void edit(String label, Consumer<AnalysisStep> change) {
      step()
          .ifPresent(
              step ->
                  SafeRunner.run(
                      () ->
                          session()
                              .orElseThrow()
                              .history()
                              .edit(label, () -> change.accept(step))));
    }
  }
}
