package org.ohmbeam.ui.internal.session;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.DataLink;
import org.ohmbeam.model.study.EarthModel;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Preparation;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.model.study.Study;

/**
 * The selection, cursor and zoom that a study's editor and views share. Positions are in metres.
 */
public final class Link {
  /** A shot or a receiver. */
  public record Station(String name, Vec3 position) {}

  private final Consumer<Session.Change> announce;
  private List<EObject> objects = List.of();
  private List<AnalysisStep> compared = List.of();
  private String earth = "";
  private String data = "";
  private List<Vec3> track = List.of();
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

  /** The selected objects of the study, without those that have been deleted since. */
  public List<EObject> objects() {
    return objects.stream().filter(Link::isInStudy).toList();
  }

  /** The first selected object. */
  public Optional<EObject> object() {
    return objects().stream().findFirst();
  }

  private static boolean isInStudy(EObject object) {
    return EcoreUtil.getRootContainer(object) instanceof Study;
  }

  public void select(Optional<EObject> next) {
    select(next.stream().toList());
  }

  /**
   * Selecting an analysis, data, a scenario or a part of the earth also makes the views show it.
   */
  public void select(List<EObject> next) {
    if (!next.equals(objects)) {
      objects = List.copyOf(next);
      for (EObject first : next.subList(0, Math.min(1, next.size()))) {
        if (first instanceof AnalysisStep step) {
          analysis = Optional.of(step);
        }
        data =
            first instanceof Mask mask
                ? String.valueOf(mask.getData())
                : first instanceof DataLink
                        || first instanceof Simulation
                        || first instanceof Preparation
                    ? Labels.name(first)
                    : data;
        EObject owner = first.eContainer() instanceof Scenario scenario ? scenario : first;
        earth =
            owner instanceof Scenario || owner instanceof AnalysisStep
                ? Labels.name(owner)
                : owner instanceof EarthModel || owner.eContainer() instanceof EarthModel
                    ? ""
                    : earth;
      }
      announce.accept(Session.Change.SELECTION);
    }
  }

  /** The name of the data that were chosen last; empty before any. */
  public String data() {
    return data;
  }

  public void selectData(String name) {
    data = name;
    announce.accept(Session.Change.SELECTION);
  }

  /** The analyses that the views show beside the selected one. */
  public List<AnalysisStep> compared() {
    return compared.stream().filter(Link::isInStudy).toList();
  }

  public void compare(AnalysisStep step, boolean on) {
    compared =
        Stream.concat(
                compared.stream().filter(other -> other != step), Stream.of(step).filter(own -> on))
            .toList();
    announce.accept(Session.Change.SELECTION);
  }

  /**
   * The name of the scenario or the inversion whose earth the views show; empty for the study's
   * own.
   */
  public String earth() {
    return earth;
  }

  public void selectEarth(String name) {
    earth = name;
    announce.accept(Session.Change.SELECTION);
  }

  /**
   * The two ends of the line along which all sections run. The list is empty until one has been
   * laid.
   */
  List<Vec3> track() {
    return track;
  }

  public void layTrack(Vec3 from, Vec3 to) {
    List<Vec3> next = List.of(from.horizontal(), to.horizontal());
    if (!next.equals(track) && next.get(1).minus(next.get(0)).norm() > 1) {
      track = next;
      announce.accept(Session.Change.TRACK);
    }
  }

  /** The cursor as a point of the model, with NaN along each axis that it lacks. */
  public Vec3 point() {
    return new Vec3(
        cursor.getOrDefault(Axis.Quantity.X, Double.NaN),
        cursor.getOrDefault(Axis.Quantity.Y, Double.NaN),
        cursor.getOrDefault(Axis.Quantity.DEPTH, Double.NaN));
  }

  /** The quantities of a point of the model, without those that are NaN. */
  public static Map<Axis.Quantity, Double> quantitiesOf(Vec3 point) {
    var at =
        new HashMap<>(
            Map.of(
                Axis.Quantity.X,
                point.x(),
                Axis.Quantity.Y,
                point.y(),
                Axis.Quantity.DEPTH,
                point.z()));
    at.values().removeIf(value -> value.isNaN());
    return at;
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
