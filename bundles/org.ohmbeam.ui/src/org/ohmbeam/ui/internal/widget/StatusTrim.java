package org.ohmbeam.ui.internal.widget;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.menus.WorkbenchWindowControlContribution;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.model.internal.Snapshot;
import org.ohmbeam.ui.internal.session.Follower;
import org.ohmbeam.ui.internal.session.RunState;
import org.ohmbeam.ui.internal.session.Session;

/**
 * The line at the foot of the window. It reads out the place of the cursor and the rock there, or
 * else the state of the study.
 */
public final class StatusTrim extends WorkbenchWindowControlContribution {
  private static final int WIDTH = 640;
  private static final int NEWS_MILLIS = 8000;
  private static final List<Consumer<String>> LISTENERS = new CopyOnWriteArrayList<>();

  private String news = "";

  /** Shows a message for a few seconds. Any thread may call it. */
  public static void announce(String message) {
    PlatformUI.getWorkbench()
        .getDisplay()
        .asyncExec(() -> LISTENERS.forEach(listener -> listener.accept(message)));
  }

  @Override
  @NonNullByDefault({})
  protected Control createControl(Composite parent) {
    var holder = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(6, 0).applyTo(holder);
    var label = new Label(holder, SWT.NONE);
    label.setData("status", label);
    GridDataFactory.swtDefaults().grab(true, true).hint(WIDTH, SWT.DEFAULT).applyTo(label);
    // The window has no page yet while its trim is made.
    parent
        .getDisplay()
        .asyncExec(
            () -> {
              if (!label.isDisposed() && getWorkbenchWindow().getActivePage() != null) {
                follow(label, getWorkbenchWindow().getActivePage());
              }
            });
    return holder;
  }

  private void follow(Label label, IWorkbenchPage page) {
    Follower[] follower = new Follower[1];
    Runnable show =
        () -> {
          String text =
              LegacyActionTools.escapeMnemonics(
                  follower[0]
                      .session()
                      .map(
                          session ->
                              readOut(session)
                                  .orElseGet(
                                      () ->
                                          news.isEmpty()
                                              ? session.name()
                                                  + (session.history().isDirty()
                                                      ? " (not saved): "
                                                      : ": ")
                                                  + RunState.of(session)
                                              : news))
                      .orElse(""));
          if (!label.isDisposed() && !text.equals(label.getText())) {
            label.setText(text);
          }
        };
    Runnable forget =
        () -> {
          news = "";
          show.run();
        };
    Consumer<String> listener =
        message -> {
          news = message;
          show.run();
          label.getDisplay().timerExec(NEWS_MILLIS, forget);
        };
    follower[0] = new Follower(page, () -> false, change -> show.run());
    follower[0].start();
    LISTENERS.add(listener);
    label.addListener(
        SWT.Dispose,
        event -> {
          follower[0].stop();
          LISTENERS.remove(listener);
        });
  }

  private static Optional<String> readOut(Session session) {
    Vec3 point = session.link().point();
    var parts = new ArrayList<String>();
    session.link().cursor().entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            along ->
                parts.add(
                    Axis.of(along.getKey())
                        .label()
                        .replace("(km)", Math.round(along.getValue()) + " m")));
    if (point.horizontal().isFinite()) {
      session
          .answer()
          .snapshot()
          .flatMap(Snapshot::georeference)
          .map(place -> place.onMap(point))
          .ifPresent(map -> parts.add("E " + Math.round(map.x()) + "  N " + Math.round(map.y())));
      session
          .landscape()
          .earth(session.link().earth())
          .ifPresent(
              earth ->
                  parts.add(
                      point.isFinite()
                          ? rock(earth, point)
                          : (earth.isMarine() ? "Seabed " : "Ground ")
                              + Math.round(earth.groundAt(point.x(), point.y()))
                              + " m"));
    }
    return Optional.of(String.join("     ", parts)).filter(text -> !text.isEmpty());
  }

  private static String rock(Earth earth, Vec3 point) {
    Resistivity rho = earth.resistivityAt(point);
    String name =
        earth.bodies().stream()
            .filter(body -> body.resistivityAt(point).isPresent())
            .map(Body::name)
            .reduce((under, over) -> over)
            .orElse(earth.layerAt(point).name());
    return "%s: ρh %s, ρv %s Ω·m"
        .formatted(name, Numbers.rounded(rho.horizontal(), 3), Numbers.rounded(rho.vertical(), 3));
  }
}
