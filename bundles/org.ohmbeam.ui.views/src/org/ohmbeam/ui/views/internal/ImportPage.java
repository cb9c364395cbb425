package org.ohmbeam.ui.views.internal;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.model.edit.internal.Imports;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.ui.internal.form.Form;
import org.ohmbeam.ui.internal.form.SettingsSubject;
import org.ohmbeam.ui.internal.session.BackgroundWork;
import org.ohmbeam.ui.internal.session.Monitor;
import org.ohmbeam.ui.internal.widget.Drawable;
import org.ohmbeam.ui.internal.widget.FigureCanvas;
import org.ohmbeam.ui.internal.widget.Widgets;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.extension.Formats;
import org.ohmbeam.workflow.internal.report.Preview;

/** Reads a file in the background each time a setting changes, and shows how it was understood. */
final class ImportPage extends WizardPage {
  /**
   * One attempt to read the file. Its settings are the user's, added to the study's georeference.
   */
  record Result(
      Linked linked,
      Optional<Format> format,
      Optional<Format.Imported> imported,
      Optional<Figure> figure,
      List<String> warnings,
      String failure) {}

  private static final int FORM_WIDTH = 290;

  private final Formats formats = Catalogue.installed(ILog.of(ImportPage.class)::warn).formats();
  private final Map<String, IFile> studies;
  private final Map<String, String> given = new LinkedHashMap<>();
  private final Job job = BackgroundWork.job("Reading a file", this::read);
  private final Display display = Display.getCurrent();
  private String path;
  private String study;
  private volatile Optional<Linked> wanted = Optional.empty();
  private Optional<Result> result = Optional.empty();
  private Consumer<Result> show = r -> {};

  /**
   * Offers the studies under their labels, with the first one chosen. A study need not exist yet.
   */
  ImportPage(Map<String, IFile> studies, String path) {
    super("file", "Import a File", null);
    this.studies = studies;
    this.path = path;
    study = studies.keySet().iterator().next();
    setDescription("Choose data, a model, a surface, a well log or seismic.");
    setPageComplete(false);
  }

  IFile study() {
    return Objects.requireNonNull(studies.get(study));
  }

  Result result() {
    return result.orElseThrow();
  }

  Map<String, String> given() {
    return given;
  }

  @Override
  @NonNullByDefault({})
  public void createControl(Composite parent) {
    var page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).applyTo(page);
    createChoices(page);
    Consumer<Result> form = createForm(page);
    var right = new Composite(page, SWT.NONE);
    GridLayoutFactory.fillDefaults().applyTo(right);
    GridDataFactory.fillDefaults().grab(true, true).hint(680, 380).applyTo(right);
    var summary = new Text(right, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL | SWT.BORDER);
    summary.setData("summary", summary);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, 140).applyTo(summary);
    var canvas = new FigureCanvas(right, Optional::empty, new FigureCanvas.Mouse() {});
    canvas.addListener(SWT.Dispose, event -> wanted = Optional.empty());
    show =
        r -> {
          if (!canvas.isDisposed()) {
            form.accept(r);
            summary.setText(summaryOf(r));
            canvas.display(r.figure().map(Drawable.Fixed::new), "", false);
            judge(r);
          }
        };
    setControl(page);
    request();
  }

  /** Makes the form of the reader's settings, and returns what shows an attempt in it. */
  private Consumer<Result> createForm(Composite page) {
    var form = new Form(page);
    GridDataFactory.fillDefaults().grab(false, true).hint(FORM_WIDTH, 380).applyTo(form);
    return r -> {
      Map<String, String> understood =
          r.imported().map(Format.Imported::understood).orElse(Map.of());
      form.show(
          new SettingsSubject(
              Stream.concat(
                      formats.commonParameters().stream(),
                      r.format().stream().flatMap(f -> f.parameters().stream()))
                  .toList(),
              neighbours(r.linked().file()),
              id -> r.linked().settings().getOrDefault(id, understood.getOrDefault(id, "")),
              this::set),
          r.linked().file());
    };
  }

  /** Changes a setting and reads again. Choosing another format drops the settings of the last. */
  private void set(String id, String value) {
    if (id.equals(Formats.FORMAT)) {
      given.clear();
    }
    given.put(id, value);
    given.values().removeIf(v -> v.isEmpty() || v.equals(Catalogue.AUTO));
    request();
  }

  /** The failure, the warnings and the reader's summary, without the file's name on each line. */
  private static String summaryOf(Result r) {
    return Stream.of(
            Stream.of(r.failure()),
            r.warnings().stream().map(w -> "Warning: " + w),
            r.imported().stream().flatMap(i -> i.summary().stream()))
        .flatMap(lines -> lines)
        .filter(line -> !line.isEmpty())
        .map(line -> line.replace(r.linked().file() + ": ", ""))
        .collect(Collectors.joining("\n"));
  }

  private void createChoices(Composite page) {
    Composite bar = Widgets.bar(page, 5);
    GridDataFactory.fillDefaults().span(2, 1).applyTo(bar);
    new Label(bar, SWT.NONE).setText("&File:");
    var name = new Text(bar, SWT.BORDER);

    GridDataFactory.fillDefaults().grab(true, false).hint(300, SWT.DEFAULT).applyTo(name);
    name.addListener(
        SWT.Modify,
        event -> {
          path = name.getText().strip();
          given.clear();
          // As a model, a log would replace the earth. Insert > Layers from Log makes layers of it.
          if (path.toLowerCase(Locale.ROOT).endsWith(".las")) {
            given.put(Linked.HOLDS, "picture");
          }
          request();
        });
    name.setText(path);
    Widgets.button(
        bar,
        SWT.PUSH,
        "&Browse...",
        "",
        on ->
            Optional.ofNullable(new FileDialog(getShell(), SWT.OPEN).open())
                .ifPresent(name::setText));
    new Label(bar, SWT.NONE).setText("&Into:");
    Widgets.fill(
        Widgets.combo(
            bar,
            "The study",
            label -> {
              study = label;
              request();
            }),
        List.copyOf(studies.keySet()),
        study);
  }

  /** Says what importing would do to the study, and enables Finish if that is possible. */
  private void judge(Result r) {
    Optional<String> effect = r.imported().flatMap(i -> Imports.effect(i.content()));
    setErrorMessage(
        !r.failure().isEmpty()
            ? "The file cannot be read as it is; the reason is below."
            : effect.isEmpty() ? "A study has no place for what this file holds." : null);
    setMessage(
        r.format().map(Format::title).orElse("")
            + ". "
            + effect.orElse("")
            + (r.warnings().isEmpty() ? "" : " See the warnings."),
        r.warnings().isEmpty() ? NONE : WARNING);
    setPageComplete(effect.isPresent());
  }

  private void request() {
    setPageComplete(false);
    try {
      var settings = new HashMap<>(ImportWizard.frameOf(study()));
      settings.putAll(given);
      wanted =
          path.isEmpty()
              ? Optional.empty()
              : Optional.of(new Linked(Path.of(path).toAbsolutePath(), settings));
      wanted.ifPresent(linked -> setMessage("Reading…"));
      job.schedule(100);
    } catch (InvalidPathException | InputException e) {
      wanted = Optional.empty();
      setErrorMessage(e.getMessage());
    }
  }

  private void read(IProgressMonitor monitor) {
    wanted.ifPresent(
        linked -> {
          var warnings = new ArrayList<String>();
          Optional<Format> format = Optional.empty();
          try {
            format = Optional.of(formats.reader(linked));
            Format.Imported imported =
                formats.read(
                    linked,
                    new Monitor(monitor, "Reading", () -> !wanted.equals(Optional.of(linked)))
                        .warningsTo(warnings::add));
            deliver(
                new Result(
                    linked,
                    format,
                    Optional.of(imported),
                    Preview.of(imported.content()),
                    warnings,
                    ""));
          } catch (InputException | OutOfMemoryError e) {
            deliver(
                new Result(
                    linked,
                    format,
                    Optional.empty(),
                    Optional.empty(),
                    List.of(),
                    String.valueOf(e.getMessage())));
          } catch (CancellationException e) {
            // A later request has taken its place.
          }
        });
  }

  private void deliver(Result next) {
    display.asyncExec(
        () -> {
          if (wanted.equals(Optional.of(next.linked()))) {
            result = Optional.of(next);
            show.accept(next);
          }
        });
  }

  /**
   * The names of the files in the same folder, which a parameter may name as this file's
   * companions.
   */
  private static List<String> neighbours(Path file) {
    return Stream.ofNullable(file.resolveSibling("").toFile().listFiles(File::isFile))
        .flatMap(Stream::of)
        .map(File::getName)
        .sorted()
        .limit(300)
        .toList();
  }
}
