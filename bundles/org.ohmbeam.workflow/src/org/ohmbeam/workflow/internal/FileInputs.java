package org.ohmbeam.workflow.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.model.internal.Linked;

/** The inputs of an analysis that runs without a study: names are the paths of files. */
public record FileInputs(Engine engine) implements Inputs {
  @Override
  public DataSet data(String name, Progress progress) {
    return engine.readData(new Linked(Path.of(name)), progress);
  }

  @Override
  public DataSet data(String name, Survey survey, Progress progress) {
    return earth(name, progress.part(0, 0.3))
        .map(earth -> simulate(earth, survey, progress.part(0.3, 1)))
        .orElseGet(() -> data(name, Progress.NONE));
  }

  @Override
  public Optional<Earth> earth(String name) {
    return earth(name, Progress.NONE);
  }

  /** A file that has both data and a model stands for its data. */
  private Optional<Earth> earth(String name, Progress progress) {
    Content content = engine.read(new Linked(Path.of(name)).wanting("data"), progress).content();
    return content instanceof Cube cube
        ? Optional.of(Earth.around(cube))
        : content instanceof Earth earth ? Optional.of(earth) : Optional.empty();
  }

  @Override
  public DataSet simulate(Earth earth, Survey survey, Progress progress) {
    return engine.simulate(earth, survey, progress);
  }

  @Override
  public Noise noise() {
    return Noise.DEFAULT;
  }
}
