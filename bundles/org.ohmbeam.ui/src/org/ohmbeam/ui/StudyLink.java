package org.ohmbeam.ui;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbenchPartSite;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.ui.internal.session.Follower;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Session;

/** What the views of one open study share. Use it on the UI thread. Positions are in metres. */
public final class StudyLink {
  private final Session session;

  private StudyLink(Session session) {
    this.session = session;
  }

  /**
   * Makes a view follow the active study. The listener is told at once, and then of each change of
   * the study, its results, the selection or the cursor, until the control is disposed. It is given
   * nothing while no study is open.
   */
  public static void follow(
      IWorkbenchPartSite site, Control control, Consumer<Optional<StudyLink>> listener) {
    Follower[] follower = new Follower[1];
    Consumer<Session.Change> tell =
        change -> SafeRunner.run(() -> listener.accept(follower[0].session().map(StudyLink::new)));
    follower[0] = new Follower(site.getPage(), () -> false, tell);
    control.addListener(SWT.Dispose, event -> follower[0].stop());
    follower[0].start();
  }

  /** The last results of the selected analysis. */
  public Optional<Results> results() {
    return session
        .analysis()
        .flatMap(step -> session.result(step.getName()))
        .map(result -> result.outcome().results());
  }

  /** Whether the {@link #results} are those of the study as it now is. */
  public boolean isCurrent() {
    return session.analysis().filter(step -> session.isCurrent(step.getName())).isPresent();
  }

  /** The name of the selected receiver. */
  public Optional<String> receiver() {
    return session.link().receiver().map(Link.Station::name);
  }

  /** Selects a receiver in every view. */
  public void selectReceiver(String name, Vec3 position) {
    session.link().selectReceiver(new Link.Station(name, position), Map.of());
  }

  /** The name of the selected shot. */
  public Optional<String> shot() {
    return session.link().shot().map(Link.Station::name);
  }

  /** Selects a shot in every view. */
  public void selectShot(String name, Vec3 position) {
    session.link().selectShot(new Link.Station(name, position));
  }

  /** Where the mouse is in any linked view; NaN along an axis that that view lacks. */
  public Vec3 cursor() {
    return session.link().point();
  }

  /** Moves the cursor of every view. */
  public void moveCursor(Vec3 point) {
    session.link().moveCursor(Link.quantitiesOf(point));
  }
}
