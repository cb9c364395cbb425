package org.ohmbeam.workflow.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.codec.InputKey;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.internal.run.SharedGrid;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/** What the inputs of a study and those of a command share. */
public interface EngineInputs extends Workspace {
  Engine engine();

  @Override
  default DataSet simulate(Earth earth, Survey survey, Progress progress) {
    return engine().simulate(earth, survey, progress);
  }

  @Override
  default DataSet simulateOnce(Earth earth, Survey survey, Progress progress) {
    return engine().simulateOnce(new ForwardProblem(earth, survey), progress);
  }

  @Override
  default DataSet simulateHere(
      Earth earth, Survey survey, Map<String, String> settings, Progress progress) {
    return engine()
        .on(Optional::empty)
        .simulateOnce(new ForwardProblem(earth, survey, Catalogue.AUTO, settings), progress);
  }

  @Override
  default boolean needsGrid(Earth earth, Survey survey) {
    return new ForwardProblem(earth, survey).choose(engine().catalogue(), Map.of())
        instanceof SharedGrid;
  }

  @Override
  default <T> T kept(
      InputKey key,
      Class<T> type,
      ToLongFunction<T> bytes,
      Progress progress,
      Function<Progress, T> compute) {
    return engine().kept(key, type, bytes, progress, compute);
  }

  @Override
  default Results analyse(String method, Map<String, String> settings, Progress progress) {
    Analysis analysis = engine().catalogue().analysis(method);
    return analysis.run(new Settings(analysis, settings), this, progress);
  }

  @Override
  default Sensitivities sensitivities(SensitivityProblem problem) {
    return engine().sensitivities(problem);
  }

  @Override
  default InputKey solvers() {
    return engine().solvers();
  }

  @Override
  default Optional<Path> folder() {
    return engine().folder();
  }

  @Override
  default void write(Content content, Path file) {
    engine().formats().write(content, file);
  }

  @Override
  default List<DataSet> simulateAlike(
      List<Earth> earths, Survey survey, String resolution, Progress progress) {
    return new AlikeSolves(engine(), earths, resolution).of(survey, progress);
  }
}
