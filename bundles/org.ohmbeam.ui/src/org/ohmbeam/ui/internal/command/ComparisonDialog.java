package org.ohmbeam.ui.internal.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.dialogs.ListSelectionDialog;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.edit.internal.build.Variants;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.Perspective;
import org.ohmbeam.ui.internal.session.Session;

/**
 * Repeats the selected analysis over other scenarios, on other surveys or by other methods, and
 * compares the results.
 */
final class ComparisonDialog {
  private ComparisonDialog() {}

  static void open(Target target) {
    Session session = target.session();
    AnalysisStep step =
        session
            .analysis()
            .orElseThrow(
                () ->
                    new InputException(
                        "The study has no analysis to compare. Insert an aperture first."));
    Map<String, Supplier<AnalysisStep>> offers = offers(session, target.study(), step);
    var dialog =
        ListSelectionDialog.of(offers.keySet().toArray())
            .title("Compare")
            .contentProvider(ArrayContentProvider.getInstance())
            .labelProvider(new LabelProvider())
            .message(
                LegacyActionTools.escapeMnemonics(
                    "Repeat '" + step.getName() + "' with one thing changed:"))
            .create(target.shell());
    if (dialog.open() != Window.OK) {
      return;
    }
    var made = new ArrayList<AnalysisStep>();
    List<Object> chosen = List.of(dialog.getResult());
    session
        .history()
        .edit(
            "Compare",
            () ->
                offers.entrySet().stream()
                    .filter(offer -> chosen.contains(offer.getKey()))
                    .forEach(offer -> made.add(offer.getValue().get())));
    made.forEach(variant -> session.link().compare(variant, true));
    session.runIfQuick();
    target.reveal(Perspective.VIEWS + "verdicts");
  }

  private static Map<String, Supplier<AnalysisStep>> offers(
      Session session, Study study, AnalysisStep step) {
    var variants = new Variants(step, session.catalogue().references());
    Map<String, Supplier<AnalysisStep>> offers = new LinkedHashMap<>();
    variants
        .simulation()
        .ifPresent(
            simulation -> {
              study.getScenarios().stream()
                  .filter(scenario -> !Labels.name(scenario).equals(simulation.getScenario()))
                  .forEach(
                      scenario ->
                          offers.put(
                              "Scenario: " + scenario.getName(), () -> variants.over(scenario)));
              study.getSurveys().stream()
                  .filter(survey -> !Labels.name(survey).equals(simulation.getSurvey()))
                  .forEach(
                      survey ->
                          offers.put("Survey: " + survey.getName(), () -> variants.of(survey)));
            });
    // Methods are alike if they have the same kind of earth to go by.
    Function<List<Parameter>, List<String>> kind =
        parameters ->
            parameters.stream()
                .map(Parameter::id)
                .filter(Set.of("background", "start")::contains)
                .toList();
    List<String> own = kind.apply(Labels.parametersOf(step, session.catalogue()));
    session.catalogue().analyses().stream()
        .filter(
            method ->
                !method.id().equals(step.getMethod())
                    && kind.apply(method.parameters()).equals(own))
        .forEach(method -> offers.put("Method: " + method.title(), () -> variants.by(method)));
    return offers;
  }
}
