package org.ohmbeam.workflow.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.model.internal.Linked;

/**
 * The inputs of an analysis that runs without a study. A name is the path of a file.
 *
 * @param extra data and earths in memory by their names, which hide files of the same names
 */
public record FileInputs(Engine engine, Map<String, Content> extra) implements EngineInputs {
  public FileInputs(Engine engine) {
    this(engine, Map.of());
  }

  @Override
  public Workspace with(String name, DataSet data) {
    return replacing(name, data);
  }

  /** The same inputs, in which a name stands for this content. */
  public FileInputs replacing(String name, Content content) {
    var more = new HashMap<>(extra);
    more.put(name, content);
    return new FileInputs(engine, more);
  }

  @Override
  public Optional<Traces> traces(String name, Progress progress) {
    return content(name, progress) instanceof Traces traces
        ? Optional.of(traces)
        : Optional.empty();
  }

  @Override
  public List<DataSet> deviations(String name, Progress progress) {
    return extra.containsKey(name)
        ? List.of()
        : new DeviationFiles(Path.of(name))
            .find(progress).stream().map(file -> data(file.toString(), Progress.NONE)).toList();
  }

  private Content content(String name, Progress progress) {
    Content known = extra.get(name);
    return known != null
        ? known
        : engine.read(new Linked(Path.of(name)).wanting("data"), progress).content();
  }

  @Override
  public DataSet data(String name, Progress progress) {
    return extra.get(name) instanceof DataSet known
        ? known
        : engine.readData(new Linked(Path.of(name)), progress);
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
    Content content = content(name, progress);
    return content instanceof Cube cube
        ? Optional.of(Earth.around(cube))
        : content instanceof Earth earth ? Optional.of(earth) : Optional.empty();
  }

  @Override
  public Noise noise() {
    return Noise.DEFAULT;
  }
}
