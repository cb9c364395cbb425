package org.ohmbeam.ui.internal.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.extension.Formats;

/** The session's computing, without a workbench: no result passes for current when it is not. */
class ComputationTest {
  private static final class Counting implements Analysis {
    int runs;

    @Override
    public String id() {
      return "counting";
    }

    @Override
    public String title() {
      return "Counting";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(Parameter.text("note", ""));
    }

    @Override
    public Results run(Settings settings, Inputs inputs, Progress progress) {
      runs++;
      return new Results(Optional.empty(), List.of(), List.of(), List.of(), Map.of());
    }
  }

  private final Path file = Path.of("unsaved.ohm");
  private final Counting analysis = new Counting();
  private final Engine engine =
      new Engine(new Catalogue(List.of(), List.of(analysis), new Formats(List.of()), List.of()));
  private final Study study = StudyFile.create(file);
  private final AnalysisStep step = StudyFactory.eINSTANCE.createAnalysisStep();

  ComputationTest() {
    step.setName("first");
    step.setMethod(analysis.id());
    study.getAnalyses().add(step);
  }

  private Computation.Request request(boolean draft) {
    return new Computation.Request(StudyFile.copy(study), Session.LONG, draft, "first", Map.of());
  }

  private Answer compute(Answer before, boolean draft) {
    return new Computation(engine, file, request(draft), before, partial -> {}, Progress.NONE)
        .run(Progress.NONE);
  }

  @Test
  void aDraftOnExactDataIsComputedAgainAfterTheDrag() {
    Answer exact = compute(Answer.NONE, false);
    Edits.set(step, "note", "dragged");
    Answer released = compute(compute(exact, true), false);
    assertEquals(3, analysis.runs);
    assertEquals(Set.of("first"), compute(released, false).current());
    assertEquals(3, analysis.runs);
  }

  @Test
  void nothingIsCurrentAfterAComputationBreaksOff() {
    Answer failed = compute(Answer.NONE, false).failed(Problem.ofFile("out of memory"));
    assertEquals(Set.of(), failed.current());
    assertFalse(failed.data().orElseThrow().current());
    assertEquals(Set.of("first"), failed.results().keySet());
  }

  @Test
  void aRequestInterruptsEarlierWorkButNeverItself() throws InterruptedException {
    var queue = new RequestQueue();
    List<Computation.Request> requests = Stream.generate(() -> request(false)).limit(2).toList();
    queue.submit(requests.get(0), true);
    RequestQueue.Ticket earlier = queue.take().orElseThrow();
    for (int round = 1; round <= 200; round++) {
      Computation.Request next = requests.get(round % 2);
      var editor = new Thread(() -> queue.submit(next, true));
      editor.start();
      Optional<RequestQueue.Ticket> ticket = Optional.empty();
      while (ticket.isEmpty()) {
        Thread.yield();
        ticket = queue.take();
      }
      editor.join();
      assertTrue(earlier.isObsolete());
      assertFalse(ticket.get().isObsolete());
      earlier = ticket.get();
    }
  }

  @Test
  void aDraftIsLeftToFinish() {
    var queue = new RequestQueue();
    queue.submit(request(true), true);
    RequestQueue.Ticket draft = queue.take().orElseThrow();
    queue.submit(request(true), true);
    assertFalse(draft.isObsolete() || queue.isLatest(draft));
  }
}
