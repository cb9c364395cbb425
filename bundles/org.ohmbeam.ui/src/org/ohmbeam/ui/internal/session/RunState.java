package org.ohmbeam.ui.internal.session;

import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.workflow.internal.study.StudyRun;

/**
 * One line that says whether a study's results are up to date, and what it would take to make them
 * so.
 */
public final class RunState {
  private RunState() {}

  public static String of(Session session) {
    Answer answer = session.answer();
    String estimate = StudyRun.worded(answer.cost().then(answer.slowCost()));
    if (answer.hasFaults()) {
      return Labels.worded(answer.problems(), session.study(), session.catalogue()).stream()
          .filter(Problem::fault)
          .findFirst()
          .map(fault -> (fault.object().isEmpty() ? "" : fault.object() + ": ") + fault.text())
          .orElseThrow();
    } else if (session.history().isPreviewing()) {
      return session.isLive() ? "Coarse preview." : "Out of date.";
    } else if (session.isRunning()) {
      return "Running." + estimate;
    } else if (session
        .study()
        .filter(study -> Edits.data(study).isEmpty() && study.getAnalyses().isEmpty())
        .isPresent()) {
      return "Import data, or draw a survey from the palette.";
    }
    boolean current =
        session.hasCurrentData()
            && session.study().stream()
                .flatMap(study -> study.getAnalyses().stream())
                .allMatch(step -> session.isCurrent(step.getName()));
    return current
        ? "Up to date."
        : (answer.results().isEmpty() ? "Not run." : "Out of date.") + estimate;
  }
}
