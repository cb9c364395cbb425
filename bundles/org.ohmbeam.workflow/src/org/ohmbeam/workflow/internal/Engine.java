package org.ohmbeam.workflow.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.internal.Adjoint;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.model.internal.Linked;

/**
 * Reads files and runs solvers, and does neither twice for the same inputs. Threads may share it.
 */
public final class Engine {
  /** Modelled data with the solver that made them. */
  public record Modelled(Solver solver, Solver.Solution solution) {}

  record Problem(Earth earth, Survey survey, String solver, Map<String, String> settings) {}

  /** An import, with the sizes and times that its files had. */
  private record Read(Format.Imported imported, List<Long> stamps) {}

  private static final String GRID = "grid";

  private final Catalogue catalogue;
  private final Memo<Problem, Modelled> solutions;
  private final Memo<Linked, Read> files;
  private final Optional<Store> store;
  private final boolean draft;
  private final Memo<Object, Results> analyses;
  private final Optional<Path> folder;
  private final Supplier<Optional<Cluster>> cluster;

  /** Keeps its solutions in memory alone. */
  public Engine(Catalogue catalogue) {
    this(catalogue, Optional.empty());
  }

  /** Also keeps them in a folder, if one is given. */
  public Engine(Catalogue catalogue, Optional<Path> folder) {
    this(
        catalogue,
        new Memo<>(2000),
        new Memo<>(50),
        new Memo<>(50),
        folder.map(Store::new),
        folder,
        Optional::empty,
        false);
  }

  private Engine(
      Catalogue catalogue,
      Memo<Problem, Modelled> solutions,
      Memo<Linked, Read> files,
      Memo<Object, Results> analyses,
      Optional<Store> store,
      Optional<Path> folder,
      Supplier<Optional<Cluster>> cluster,
      boolean draft) {
    this.cluster = cluster;
    this.analyses = analyses;
    this.folder = folder;
    this.catalogue = catalogue;
    this.solutions = solutions;
    this.files = files;
    this.store = store;
    this.draft = draft;
  }

  /** The same engine, asking solvers for a quick look at what it has not solved yet. */
  public Engine drafting() {
    return new Engine(catalogue, solutions, files, analyses, store, folder, Optional::empty, true);
  }

  /** The same engine, which asks before each 3D solve whether it is to go to a cluster. */
  public Engine on(Supplier<Optional<Cluster>> where) {
    return new Engine(catalogue, solutions, files, analyses, store, folder, where, draft);
  }

  /** The same engine, with a folder in which long analyses save their steps. */
  public Engine keeping(Path steps) {
    return new Engine(
        catalogue, solutions, files, analyses, store, Optional.of(steps), cluster, draft);
  }

  Optional<Path> folder() {
    return folder;
  }

  /** The results of an analysis, by all that they depend on. */
  Results analysed(Object key, Progress progress, Function<Progress, Results> run) {
    return analyses.get(draft && !analyses.has(key) ? List.of(key, "draft") : key, progress, run);
  }

  boolean hasAnalysed(Object key) {
    return analyses.has(key);
  }

  Adjoint adjoint(Adjoint.Problem problem) {
    if (catalogue.solver(problem.solver()) instanceof Adjoint.Maker maker) {
      Adjoint local = maker.adjoint(problem);
      return cluster.get().map(far -> far.remote(problem, local)).orElse(local);
    }
    throw new InputException("the " + problem.solver() + " solver has no derivatives");
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  public Formats formats() {
    return catalogue.formats();
  }

  public Format.Imported read(Linked linked, Progress progress) {
    files.forgetIf(
        linked, read -> !read.stamps().equals(stamps(linked, read.imported().companions())));
    return files
        .get(
            linked,
            progress,
            p -> {
              List<Long> before = stamps(linked, List.of());
              Format.Imported imported = formats().read(linked, p);
              return new Read(
                  imported,
                  Stream.concat(
                          before.stream(),
                          stamps(linked, imported.companions()).stream().skip(before.size()))
                      .toList());
            })
        .imported();
  }

  public Content content(Linked linked) {
    return read(linked, Progress.NONE).content();
  }

  public DataSet readData(Linked linked, Progress progress) {
    return read(linked.wanting("data"), DataSet.class, "data or a survey by frequency", progress);
  }

  /** A cube alone is the whole earth. */
  public Earth readEarth(Linked linked, Progress progress) {
    return read(linked.wanting("model"), progress).content() instanceof Cube cube
        ? Earth.around(cube)
        : read(linked.wanting("model"), Earth.class, "a model", Progress.NONE);
  }

  /** The content, if it is of the kind that is needed. */
  private <T extends Content> T read(
      Linked linked, Class<T> kind, String needed, Progress progress) {
    Content content = read(linked, progress).content();
    if (kind.isInstance(content)) {
      return kind.cast(content);
    }
    throw new InputException(
        linked.file() + ": this holds " + Formats.kindOf(content) + ", not " + needed);
  }

  private static List<Long> stamps(Linked linked, List<Path> companions) {
    return Stream.concat(Stream.of(linked.file()), companions.stream())
        .map(Path::toFile)
        .flatMap(f -> Stream.of(f.length(), f.lastModified()))
        .toList();
  }

  /** Throws unless the solver exists, and each setting is sound for some solver. */
  public void check(String solver, Map<String, String> settings) {
    if (!solver.equals(Catalogue.AUTO)) {
      catalogue.solver(solver);
    }
    var unused = new TreeSet<>(settings.keySet());
    for (Solver candidate : catalogue.solvers()) {
      unused.removeAll(settingsFor(candidate, settings).asMap().keySet());
    }
    if (!unused.isEmpty()) {
      throw new InputException("no solver has a parameter '" + unused.first() + "'");
    }
  }

  /**
   * Solves with the named solver, or the fastest that suits. It takes the settings that it knows.
   */
  public Modelled simulate(
      Earth earth, Survey survey, String solver, Map<String, String> settings, Progress progress) {
    var problem = problem(earth, survey, solver, settings);
    if (draft && !(earth.bodies().isEmpty() && earth.isFlat()) && !solutions.has(problem)) {
      var quick = new HashMap<>(problem.settings());
      quick.put("draft", "true");
      var rough = new Problem(earth, survey, solver, quick);
      return solutions.get(rough, progress, p -> solve(rough, p));
    }
    return solutions.get(
        problem,
        progress,
        p ->
            store.isPresent()
                ? store.get().get(problem, catalogue, p, step -> solve(problem, step))
                : solve(problem, p));
  }

  /** What that would take: nothing, if it has been solved. */
  Solver.Cost cost(Earth earth, Survey survey, String solver, Map<String, String> settings) {
    var problem = problem(earth, survey, solver, settings);
    if (solutions.has(problem) || store.filter(s -> s.has(problem)).isPresent()) {
      return Solver.Cost.NONE;
    }
    Solver chosen = choose(problem, Map.of());
    return chosen.cost(earth, survey, settingsFor(chosen, problem.settings()));
  }

  /** The grid that would be used, if the solver has one. */
  Optional<Grid> grid(Earth earth, Survey survey, String solver, Map<String, String> settings) {
    Problem problem = problem(earth, survey, solver, settings);
    Solver chosen = choose(problem, Map.of());
    return chosen.grid(earth, survey, settingsFor(chosen, problem.settings()));
  }

  /** One sentence on why "auto" took this solver. */
  public String reason(Earth earth, Survey survey, Map<String, String> settings, Solver chosen) {
    Problem problem = problem(earth, survey, Catalogue.AUTO, settings);
    return "It is the fastest that suits"
        + catalogue.solvers().stream()
            .takeWhile(solver -> solver != chosen)
            .map(
                solver ->
                    "; not "
                        + solver.id()
                        + ", since "
                        + objection(solver, problem).orElse("it gave up"))
            .collect(Collectors.joining())
        + ".";
  }

  /** Noise-free data with the default settings. */
  public DataSet simulate(Earth earth, Survey survey, Progress progress) {
    return simulate(earth, survey, Catalogue.AUTO, Map.of(), progress).solution().data();
  }

  /** A grid that is given as a file becomes its nodes, so that a result is known by its content. */
  private Problem problem(Earth earth, Survey survey, String solver, Map<String, String> settings) {
    var resolved = new HashMap<>(settings);
    resolved.computeIfPresent(
        GRID,
        (key, value) ->
            value.matches("[-+.\\deE\\s]+;.*")
                ? value
                : read(
                        new Linked(Path.of(value)).wanting("mesh"),
                        Grid.class,
                        "a mesh",
                        Progress.NONE)
                    .toString());
    return new Problem(earth, survey, solver, resolved);
  }

  /** Under "auto", a solver that gives up on the way hands over to the next. */
  private Modelled solve(Problem problem, Progress progress) {
    Map<Solver, String> refusals = new HashMap<>();
    while (true) {
      Solver chosen = choose(problem, refusals);
      Settings settings = settingsFor(chosen, problem.settings());
      Optional<Cluster> far = chosen.id().equals("layered") ? Optional.empty() : cluster.get();
      try {
        return new Modelled(
            chosen,
            far.isPresent()
                ? far.get().solve(chosen, problem.earth(), problem.survey(), settings, progress)
                : chosen.solve(problem.earth(), problem.survey(), settings, progress));
      } catch (InputException e) {
        // A fault of the cluster would be the next solver's too.
        if (!problem.solver().equals(Catalogue.AUTO)
            || far.isPresent() && !String.valueOf(e.getMessage()).startsWith(Cluster.REFUSED)) {
          throw e;
        }
        refusals.put(chosen, String.valueOf(e.getMessage()));
        progress.warn("The " + chosen.id() + " solver gave up: " + e.getMessage() + ".");
      }
    }
  }

  private Solver choose(Problem problem, Map<Solver, String> refusals) {
    var objections = new LinkedHashMap<String, String>();
    for (Solver solver :
        problem.solver().equals(Catalogue.AUTO)
            ? catalogue.solvers()
            : List.of(catalogue.solver(problem.solver()))) {
      Optional<String> objection =
          Optional.ofNullable(refusals.get(solver)).or(() -> objection(solver, problem));
      if (objection.isEmpty()) {
        return solver;
      }
      objections.putIfAbsent(
          objection.get(), "the " + solver.id() + " solver cannot take this: " + objection.get());
    }
    // The most general solver's reason is the one to act on.
    var reasons = new ArrayList<>(objections.values());
    Collections.reverse(reasons);
    throw new InputException(String.join("; and ", reasons));
  }

  private static Optional<String> objection(Solver solver, Problem problem) {
    return problem.settings().containsKey(GRID)
            && solver.parameters().stream().noneMatch(p -> p.id().equals(GRID))
        ? Optional.of("it has no use for the grid that is given")
        : solver.objection(problem.earth(), problem.survey());
  }

  private static Settings settingsFor(Solver solver, Map<String, String> settings) {
    var own = new HashMap<>(settings);
    own.keySet().retainAll(solver.parameters().stream().map(Parameter::id).toList());
    return new Settings(solver, own);
  }
}
