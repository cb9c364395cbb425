package org.ohmbeam.ui.views.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.plot.internal.Pairing;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Monitor;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.FigureExport;
import org.ohmbeam.ui.internal.widget.LinkedView;
import org.ohmbeam.ui.internal.widget.Widgets;

/**
 * Shows the gather of the selected shot or receiver, and lets the user compare and mask its data.
 */
public final class DataView extends LinkedView {
  private static final List<String> GATHERS = List.of("Receiver", "Shot");

  @Override
  protected Consumer<Session.Change> create(Composite parent) {
    return new Pane(parent)::refresh;
  }

  private final class Pane implements FigureCanvas.Mouse {
    private final Combo sets;
    private final Combo channels;
    private final Combo gathers;
    private final Comparer comparer;
    private final Button masking;
    private final FigureCanvas canvas;
    private final Job job = Session.job("Sorting data", this::sort);
    private final Display display = Display.getCurrent();
    private volatile Optional<GatherRequest> wanted = Optional.empty();
    private Optional<GatherRequest.Shown> shown = Optional.empty();
    private String failure = "";
    private String chosenFor = "";

    Pane(Composite parent) {
      Composite bar = Widgets.bar(parent, 6);
      Runnable refresh = () -> refresh(Session.Change.RESULTS);
      sets = Widgets.combo(bar, "The data", text -> refresh.run());
      channels =
          Widgets.combo(
              bar,
              "The component and the frequency",
              text -> session().ifPresent(s -> s.link().selectChannel(text)));
      gathers =
          Widgets.combo(bar, "Whose gather to show; pick it in the map", text -> refresh.run());
      Widgets.fill(gathers, GATHERS, "");
      comparer = new Comparer(bar, refresh);
      masking =
          Widgets.button(
              bar,
              SWT.CHECK,
              "Mask",
              "Drag a box round data to mask them, or round masked ones to bring them back",
              on -> {});
      canvas = new FigureCanvas(parent, () -> session().map(Session::link), this);
      FigureExport.add(DataView.this, canvas, canvas::shown);
      canvas.addListener(SWT.Dispose, event -> job.cancel());
    }

    void refresh(Session.Change change) {
      canvas.redraw();
      if (change == Session.Change.CURSOR) {
        return;
      }
      Optional<Session> open = session();
      Optional<Snapshot> study = open.flatMap(s -> s.answer().snapshot());
      List<String> names = study.map(Snapshot::dataNames).orElse(List.of());
      Optional<String> selected =
          open.filter(s -> !isPinned() && change == Session.Change.SELECTION)
              .flatMap(s -> s.link().object())
              .filter(Named.class::isInstance)
              .map(o -> ((Named) o).getName());
      String name =
          Widgets.fill(sets, names, selected.filter(names::contains).orElse(sets.getText()));
      Optional<String> other =
          comparer.choose(
              Stream.concat(
                      names.stream().filter(n -> !n.equals(name)),
                      study.stream().flatMap(s -> s.scenarios().keySet().stream()))
                  .toList());
      open.ifPresent(s -> chooseGather(s, name));
      Optional<GatherRequest> next =
          open.filter(s -> !name.isEmpty()).flatMap(s -> request(s, name, other));
      if (next.isPresent() && !next.equals(wanted)) {
        wanted = next;
        job.schedule();
      }
      shown = shown.filter(s -> open.isPresent() && !name.isEmpty());
      shown.ifPresent(s -> Widgets.fill(channels, s.channels(), s.request().channel()));
      boolean stale =
          open.filter(
                  s -> !s.hasCurrentData() || !shown.map(GatherRequest.Shown::request).equals(next))
              .isPresent();
      canvas.show(
          shown.map(s -> FigureCanvas.zoomed(s.figure(), open.orElseThrow().link().zoom())),
          notice(name, stale),
          stale);
    }

    /** Chooses between the gathers of shots and of receivers when other data are first shown. */
    private void chooseGather(Session open, String name) {
      Survey survey = open.answer().surveys().get(name);
      if (!name.equals(chosenFor) && survey != null && open.answer().snapshot().isPresent()) {
        chosenFor = name;
        // A land survey has few sources, so a receiver's gather would be only a point or two.
        int shots = survey.sources().size();
        gathers.select(shots < 10 && survey.receivers().size() > shots ? 1 : 0);
      }
    }

    /** What the controls ask for. It is empty while there are no data, or only a coarse preview. */
    private Optional<GatherRequest> request(Session open, String name, Optional<String> other) {
      boolean byShot = gathers.getSelectionIndex() == 1;
      Link link = open.link();
      String station = (byShot ? link.shot() : link.receiver()).map(Link.Station::name).orElse("");
      boolean scenario =
          open.answer()
              .snapshot()
              .filter(study -> other.filter(study.scenarios()::containsKey).isPresent())
              .isPresent();
      return open.answer()
          .data()
          .filter(d -> !d.draft())
          .map(
              d ->
                  new GatherRequest(
                      d.run(),
                      name,
                      link.channel(),
                      byShot,
                      station,
                      other,
                      scenario,
                      comparer.pairing()));
    }

    /** The text to show over the figure, which says why it is missing or not final. */
    private String notice(String name, boolean stale) {
      Optional<Session> open = session();
      if (!failure.isEmpty()) {
        return failure;
      } else if (open.isEmpty() || name.isEmpty()) {
        return "There are no data.";
      } else if (!stale) {
        return "";
      }
      return open.get().hasCurrentData() || open.get().isRunning()
          ? "Running…"
          : "Out of date: press Run.";
    }

    @Override
    public void clicked(Panel panel, Map<Axis.Quantity, Double> point) {
      shown.ifPresent(
          s ->
              session()
                  .ifPresent(
                      open -> {
                        Survey survey = s.gather().data().survey();
                        double offset = point.getOrDefault(Axis.Quantity.OFFSET, 0.0) / 1000;
                        int row =
                            Arrays.stream(s.gather().rows())
                                .boxed()
                                .min(
                                    Comparator.comparingDouble(
                                        r -> Math.abs(GatherFigure.offset(survey, r) - offset)))
                                .orElseThrow();
                        open.link()
                            .selectShot(
                                new Link.Station(
                                    survey.source(row).name(), survey.source(row).centre()));
                        open.link()
                            .selectReceiver(
                                new Link.Station(
                                    survey.receiver(row).name(), survey.receiver(row).position()),
                                Map.of());
                      }));
    }

    @Override
    public boolean boxed(Panel panel, Interval x, Interval y) {
      if (masking.getSelection() && shown.isPresent() && session().isPresent()) {
        GatherFigure gather = shown.get().gather();
        Survey survey = gather.data().survey();
        boolean compared =
            shown.get().request().other().isPresent() && comparer.pairing() == Pairing.DIFFERENCE;
        List<Mask> inside =
            Arrays.stream(gather.rows())
                .filter(
                    r ->
                        x.contains(GatherFigure.offset(survey, r))
                            && (compared
                                || y.contains(
                                    panel.y().isLogarithmic()
                                        ? gather.data().value(r).abs()
                                        : gather.phase(r))))
                .mapToObj(row -> mask(shown.get().request().name(), survey, row))
                .toList();
        session()
            .get()
            .study()
            .ifPresent(
                study ->
                    session().get().history().edit("Mask", () -> toggle(study.getMasks(), inside)));
      }
      return masking.getSelection();
    }

    private void sort(IProgressMonitor monitor) {
      GatherRequest request = wanted.orElseThrow();
      try {
        Progress progress =
            new Monitor(monitor, "Sorting data", () -> !wanted.equals(Optional.of(request)));
        deliver(Optional.of(request.answer(progress)), "");
      } catch (InputException | ArithmeticException e) {
        deliver(Optional.empty(), String.valueOf(e.getMessage()));
      } catch (CancellationException e) {
        // A later request has taken its place.
      }
    }

    private void deliver(Optional<GatherRequest.Shown> result, String fault) {
      if (!display.isDisposed()) {
        display.asyncExec(
            () -> {
              if (!canvas.isDisposed()) {
                shown = result;
                failure = fault;
                refresh(Session.Change.RESULTS);
              }
            });
      }
    }
  }

  /** Adds the boxed masks that the study lacks. If it has them all, removes them instead. */
  private static void toggle(List<Mask> masks, List<Mask> boxed) {
    List<Mask> fresh =
        boxed.stream()
            .filter(mask -> masks.stream().noneMatch(old -> EcoreUtil.equals(old, mask)))
            .toList();
    masks.removeIf(
        old -> fresh.isEmpty() && boxed.stream().anyMatch(mask -> EcoreUtil.equals(old, mask)));
    masks.addAll(fresh);
  }

  private static Mask mask(String data, Survey survey, int row) {
    Mask mask = StudyFactory.eINSTANCE.createMask();
    mask.setData(data);
    mask.setFrequency(survey.frequency(row));
    mask.setComponent(survey.component(row).name());
    mask.setSource(survey.source(row).name());
    mask.setReceiver(survey.receiver(row).name());
    return mask;
  }
}
