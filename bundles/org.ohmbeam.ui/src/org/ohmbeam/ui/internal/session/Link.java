package org.ohmbeam.ui.internal.session;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Study;

/**
 * The selection, cursor and zoom that a study's editor and views share. Positions are in metres.
 */
public final class Link {
  /** A shot or a receiver. */
  public record Station(String name, Vec3 position) {}

  private final Consumer<Session.Change> announce;
  private Optional<EObject> object = Optional.empty();
  private Optional<AnalysisStep> analysis = Optional.empty();
  private String channel = "";
  private Optional<Station> shot = Optional.empty();
  private Optional<Station> receiver = Optional.empty();
  private Map<Axis.Quantity, Double> cell = Map.of();
  private Map<Axis.Quantity, Double> cursor = Map.of();
  private Map<Axis.Quantity, Interval> zoom = Map.of();

  Link(Consumer<Session.Change> announce) {
    this.announce = announce;
  }

  /** The quantity along which an axis is linked to other views, if it is. */
  public static Optional<Axis.Quantity> quantityOf(Axis axis) {
    return Optional.of(axis.quantity()).filter(quantity -> quantity != Axis.Quantity.OTHER);
  }

  /** The selected object of the study; none once it is deleted. */
  public Optional<EObject> object() {
    return object.filter(o -> EcoreUtil.getRootContainer(o) instanceof Study);
  }

  /** Selecting an analysis also makes the views show it. */
  public void select(Optional<EObject> next) {
    if (!next.equals(object)) {
      object = next;
      if (next.isPresent() && next.get() instanceof AnalysisStep step) {
        analysis = Optional.of(step);
      }
      announce.accept(Session.Change.SELECTION);
    }
  }

  /** The present name of the analysis that was chosen last; see {@link Session#analysis}. */
  String analysis() {
    return analysis.map(AnalysisStep::getName).orElse("");
  }

  /** The selected component and frequency, such as "Ex at 0.25 Hz"; empty until one is chosen. */
  public String channel() {
    return channel;
  }

  public void selectChannel(String next) {
    channel = next;
    announce.accept(Session.Change.SELECTION);
  }

  public Optional<Station> shot() {
    return shot;
  }

  public void selectShot(Station next) {
    shot = Optional.of(next);
    announce.accept(Session.Change.SELECTION);
  }

  public Optional<Station> receiver() {
    return receiver;
  }

  /**
   * The midpoint and offset of the picked cell of a section, if one was picked with the receiver.
   */
  public Map<Axis.Quantity, Double> cell() {
    return cell;
  }

  public void selectReceiver(Station next, Map<Axis.Quantity, Double> itsCell) {
    receiver = Optional.of(next);
    cell = Map.copyOf(itsCell);
    announce.accept(Session.Change.SELECTION);
  }

  public Map<Axis.Quantity, Double> cursor() {
    return cursor;
  }

  public void moveCursor(Map<Axis.Quantity, Double> next) {
    cursor = Map.copyOf(next);
    announce.accept(Session.Change.CURSOR);
  }

  /** The range that each zoomed quantity shows. Axes of other quantities show everything. */
  public Map<Axis.Quantity, Interval> zoom() {
    return zoom;
  }

  public void zoomTo(Map<Axis.Quantity, Interval> next) {
    zoom = Map.copyOf(next);
    announce.accept(Session.Change.ZOOM);
  }
}
