package org.ohmbeam.workflow.internal.report;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.plot.internal.Figures;
import org.ohmbeam.workflow.internal.DeviationFiles;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.study.Outcome;
import org.ohmbeam.workflow.internal.study.StudyRun;

/**
 * A finished run, ready to be written as tables, figures, {@code summary.json} and {@code
 * report.html}.
 *
 * @param inputs the files that the run read, which must not be written over
 * @param main a step whose files have no prefix, and whose merits also stand at the top of the
 *     summary
 */
public record Report(
    String title,
    String description,
    Optional<Figure> overview,
    List<Outcome> outcomes,
    List<Path> inputs,
    Optional<Outcome> main) {
  private static final int MOST_NAMED = 8;

  /** A report in which no step is the main one. */
  public Report(
      String title,
      String description,
      Optional<Figure> overview,
      List<Outcome> outcomes,
      List<Path> inputs) {
    this(title, description, overview, outcomes, inputs, Optional.empty());
  }

  /** Runs a whole study, after checking all of its settings. */
  public static Report of(Engine engine, Snapshot study, Progress progress) {
    var run = new StudyRun(engine, study);
    run.check();
    List<Outcome> outcomes = run.run(progress);
    return new Report(
        study.name(),
        study.description(),
        Overview.of(engine, study, Progress.NONE),
        outcomes,
        study.paths());
  }

  /** The different reasons for which steps failed. */
  public List<String> failures() {
    return Outcome.failuresOf(outcomes);
  }

  /**
   * Writes everything into the folder. The report is written last, so it shows that all is there.
   */
  public void write(Catalogue catalogue, Path folder, Provenance provenance, Progress progress) {
    var files = new ReportFiles(this);
    Stream.concat(files.tables().keySet().stream(), files.figures().keySet().stream())
        .forEach(name -> requireNoInput(folder.resolve(name), inputs));
    // A lock makes two runs take turns. The old report is moved away first, so that after a crash
    // it does not stand beside a mixture of old and new tables.
    synchronized (Report.class) {
      try (FileChannel lock =
          FileChannel.open(
              Files.createDirectories(folder).resolve(".lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE)) {
        take(lock, progress);
        for (String name : List.of("report.html", "summary.json")) {
          if (Files.isRegularFile(folder.resolve(name))) {
            Files.move(
                folder.resolve(name),
                folder.resolve(".previous-" + name),
                StandardCopyOption.REPLACE_EXISTING);
          }
        }
        write(catalogue, files, folder, provenance.reading(inputs), progress);
        tidy(files, folder, progress);
        Files.deleteIfExists(folder.resolve(".previous-report.html"));
        Files.deleteIfExists(folder.resolve(".previous-summary.json"));
      } catch (IOException e) {
        throw InputException.ofFile(folder.resolve("report.html"), e);
      }
    }
  }

  /**
   * Removes what killed runs left half written, and names the tables and figures that this run did
   * not make. Those may be the user's, so they stay.
   */
  private void tidy(ReportFiles files, Path folder, Progress progress) throws IOException {
    AtomicFile.removeLeftovers(folder);
    Set<Path> read =
        inputs.stream()
            .map(input -> input.toAbsolutePath().normalize())
            .collect(Collectors.toSet());
    try (Stream<Path> all = Files.list(folder)) {
      List<String> others =
          all.filter(file -> !read.contains(file.toAbsolutePath().normalize()))
              .map(file -> String.valueOf(file.getFileName()))
              .filter(
                  name ->
                      name.matches(".*\\.(csv|png)")
                          && !files.tables().containsKey(name)
                          && !files.figures().containsKey(name))
              .sorted()
              .toList();
      if (!others.isEmpty()) {
        progress.warn(
            "%s also holds files that are not from this run: %s%s."
                .formatted(
                    folder,
                    String.join(", ", others.subList(0, Math.min(MOST_NAMED, others.size()))),
                    others.size() > MOST_NAMED
                        ? " and " + (others.size() - MOST_NAMED) + " more"
                        : ""));
      }
    }
  }

  private static void take(FileChannel lock, Progress progress) {
    try {
      lock.lock();
    } catch (IOException e) {
      progress.warn(
          "This file system has no locks: do not let two runs write into one folder at once.");
    }
  }

  private void write(
      Catalogue catalogue,
      ReportFiles files,
      Path folder,
      Provenance provenance,
      Progress progress) {
    List<Map.Entry<String, Content>> tables = List.copyOf(files.tables().entrySet());
    List<Map.Entry<String, Figure>> figures = List.copyOf(files.figures().entrySet());
    Map<String, byte[]> images = new ConcurrentHashMap<>();
    Parallel.forEach(
        figures.size() + tables.size(),
        progress,
        "Writing results",
        i -> {
          if (i < figures.size()) {
            byte[] png = Figures.png(figures.get(i).getValue());
            images.put(figures.get(i).getKey(), png);
            AtomicFile.write(folder.resolve(figures.get(i).getKey()), out -> out.write(png));
          } else {
            Map.Entry<String, Content> table = tables.get(i - figures.size());
            catalogue.formats().write(table.getValue(), folder.resolve(table.getKey()));
          }
        });
    files
        .deviations()
        .forEach(
            (background, deviations) ->
                new DeviationFiles(folder.resolve(background))
                    .record(deviations.stream().map(folder::resolve).toList()));
    AtomicFile.write(
        folder.resolve("summary.json"), out -> SummaryJson.write(this, files, provenance, out));
    String html = new ReportHtml(this, files, images, provenance).toString();
    AtomicFile.write(
        folder.resolve("report.html"), out -> out.write(html.getBytes(StandardCharsets.UTF_8)));
  }

  /** Throws if writing the output would replace one of the inputs. */
  public static void requireNoInput(Path output, List<Path> inputs) {
    for (Path input : inputs) {
      try {
        if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(output, input)) {
          throw new InputException(
              output + ": this is an input, and would be lost; write somewhere else");
        }
      } catch (IOException e) {
        throw InputException.ofFile(output, e);
      }
    }
  }
}
