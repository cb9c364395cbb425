package org.ohmbeam.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.model.internal.Links;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.processing.internal.Preparing;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.extension.Formats;
import org.ohmbeam.workflow.internal.report.Preview;
import org.ohmbeam.workflow.internal.report.Report;
import org.ohmbeam.workflow.internal.study.StudyRun;

/** {@code ohmbeam convert IN OUT} writes a file, or a part of a study, in another format. */
record ConvertCommand(Engine engine) implements Command {
  private static final Parameter PART =
      Parameter.text(
          "part",
          "If IN is a study, what to write in place of its earth: a scenario, the top of a layer, a survey, or any data.");

  @Override
  public String name() {
    return "convert";
  }

  @Override
  public void describe(Usage usage) {
    Formats formats = engine.formats();
    usage
        .help(
            "Converts a file to another format.",
            "Knows: "
                + formats.all().stream().map(Format::title).collect(Collectors.joining(", "))
                + ".")
        .example("convert line.emdata line.csv")
        .positional("IN", "The file to read, whose content tells the format; or a study.")
        .positional(
            "OUT",
            "The file to write; its extension tells the format. A .png shows what was read.");
    Stream.of(
            formats.readerParameters(),
            Preparing.parameters(),
            formats.writerParameters(),
            List.of(PART))
        .flatMap(List::stream)
        .forEach(usage::option);
  }

  @Override
  public void run(Arguments arguments, Terminal terminal) {
    Path in = arguments.positional(0);
    Path out = arguments.positional(1);
    Formats formats = engine.formats();
    Report.requireNoInput(out, List.of(in));
    Map<String, String> steps = arguments.given(Preparing.parameters());
    var preparing = new Preparing(steps);
    Format.Imported imported =
        in.toString().toLowerCase(Locale.ROOT).endsWith(".ohm")
            ? ofStudy(in, arguments.text(PART.id(), ""), terminal.part(0, 0.5))
            : formats.read(
                new Linked(in, arguments.given(formats.readerParameters())), terminal.part(0, 0.5));
    Report.requireNoInput(out, imported.companions());
    var notes = new ArrayList<>(imported.summary());
    Content content = imported.content();
    if (!steps.isEmpty()) {
      if (!(content instanceof DataSet data)) {
        throw new InputException(
            in
                + ": --"
                + steps.keySet().iterator().next()
                + " is for data by frequency, which this does not hold");
      }
      DataSet prepared = preparing.masked(preparing.unmasked(data, terminal));
      notes.add(Preparing.summary(data, prepared));
      content = prepared;
    }
    if (out.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      Preview.write(content, out);
    } else {
      Map<String, String> settings = kept(imported.understood(), formats.writer(content, out));
      settings.putAll(arguments.given(formats.writerParameters()));

      formats.write(content, out, settings, terminal.part(0.5, 1));
    }
    notes.forEach(terminal::note);
  }

  private Format.Imported ofStudy(Path file, String part, Progress progress) {
    Study study = StudyFile.load(file);
    Snapshot snapshot =
        Snapshot.of(study, file, linked -> engine.read(linked, progress.part(0, 0)).content());
    return new Format.Imported(
        new StudyRun(engine, snapshot).part(part, progress),
        List.of(),
        Links.frameOf(study),
        snapshot.paths());
  }

  /**
   * The reader's settings that the writer should reuse. A file that is written in the format in
   * which it was read keeps its sign conventions and its georeference.
   */
  private static Map<String, String> kept(Map<String, String> understood, Format writer) {
    Map<String, String> settings = new HashMap<>();
    if (understood.getOrDefault(Formats.FORMAT, writer.id()).equals(writer.id())) {
      for (Parameter parameter : writer.writerParameters()) {
        Optional.ofNullable(understood.get(parameter.id().replaceFirst("^out-(?=phase$|z$)", "")))
            .ifPresent(value -> settings.put(parameter.id(), value));
      }
    }
    return settings;
  }
}
