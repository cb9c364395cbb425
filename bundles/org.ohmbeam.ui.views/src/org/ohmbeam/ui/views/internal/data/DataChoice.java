package org.ohmbeam.ui.views.internal.data;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.action.IMenuManager;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Widgets;

/**
 * Which data the Data view shows, and what it compares them with. Both follow the selection until
 * the user chooses otherwise.
 */
final class DataChoice {
  private final Set<String> compared = new LinkedHashSet<>();
  private Optional<EObject> followed = Optional.empty();
  private String linked = "";
  private String name = "";

  static List<String> names(Session session) {
    return session.answer().snapshot().map(Snapshot::dataNames).orElse(List.of());
  }

  String name(Session session) {
    return names(session).contains(name) ? name : names(session).stream().findFirst().orElse("");
  }

  void choose(Session session, String data, boolean pinned, Runnable changed) {
    name = data;
    if (pinned) {
      changed.run();
    } else {
      session.link().selectData(data);
    }
  }

  /**
   * Selecting an inversion shows its data against its prediction, an aperture its data against
   * their background, and a simulation of imported stations their data against it. None of these
   * needs a new solve.
   */
  void follow(Session session) {
    Link link = session.link();
    name = link.data().equals(linked) ? name : link.data();
    linked = link.data();
    if (link.object().equals(followed)) {
      return;
    }
    followed = link.object();
    followed.ifPresent(
        object -> {
          if (object instanceof AnalysisStep step) {
            Edits.setting(step, "data")
                .ifPresent(
                    data ->
                        show(
                            data,
                            Edits.setting(step, "background")
                                .filter(background -> session.isCurrent(Labels.name(step)))
                                .orElse(Labels.name(step))));
          } else if (object instanceof Simulation simulation
              && names(session).contains(String.valueOf(simulation.getSurvey()))) {
            show(simulation.getSurvey(), Labels.name(simulation));
          }
        });
  }

  private void show(String data, String against) {
    name = data;
    compared.clear();
    compared.add(against);
  }

  /** The predictions of the inversions that are up to date. */
  private static Map<String, DataSet> predictions(Session session) {
    Map<String, DataSet> predictions = new TreeMap<>();
    session
        .answer()
        .results()
        .forEach(
            (analysis, result) -> {
              if (session.answer().current().contains(analysis)
                  && result.outcome().results().products().get(Workspace.PREDICTED)
                      instanceof DataSet data) {
                predictions.put(analysis, data);
              }
            });
    return predictions;
  }

  private static Set<String> scenarios(Session session) {
    return session.answer().snapshot().map(study -> study.scenarios().keySet()).orElse(Set.of());
  }

  private List<String> candidates(Session session) {
    return Stream.of(names(session), scenarios(session), predictions(session).keySet())
        .flatMap(Collection::stream)
        .filter(other -> !other.equals(name(session)))
        .toList();
  }

  void offer(IMenuManager menu, Session session, Runnable changed) {
    for (String other : candidates(session)) {
      menu.add(
          Widgets.check(
              other,
              compared.contains(other),
              on -> {
                if (!compared.remove(other)) {
                  compared.add(other);
                }
                changed.run();
              }));
    }
  }

  /** It is empty while there are no data, or only a coarse preview. */
  Optional<LoadedData.Request> request(Session session) {
    List<String> others = compared.stream().filter(candidates(session)::contains).toList();
    Map<String, DataSet> predicted = predictions(session);
    predicted.keySet().retainAll(others);
    return session
        .answer()
        .data()
        .filter(data -> !data.draft() && data.current() && !name(session).isEmpty())
        .map(
            data ->
                new LoadedData.Request(
                    data.run(), name(session), others, predicted, scenarios(session)));
  }
}
