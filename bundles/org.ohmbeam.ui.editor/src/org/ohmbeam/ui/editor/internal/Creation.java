package org.ohmbeam.ui.editor.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.StudyRoles;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.PolygonBody;
import org.ohmbeam.model.study.Sensors;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.Streamer;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.model.study.SurveyPlan;

/**
 * The kinds of object that the palette can add. Each is drawn by a drag from one point to another,
 * and a click gives it a usual size.
 */
public enum Creation {
  LAYER("Layer", "Click in the section at the depth of its top"),
  BOX("Box", "Drag out a body"),
  ELLIPSOID("Ellipsoid", "Drag out a body"),
  POLYGON("Polygon", "Drag out a body, then move and add its corners"),
  TOW_LINE("Tow line", "Drag in the direction of the tow"),
  STREAMER("Streamer", "Drag a tow line with receivers behind its source"),
  RECEIVER_LINE("Rx line", "Drag a line of seabed receivers"),
  RECEIVER_GRID("Rx grid", "Drag out a grid of seabed receivers"),
  WELL("Well", "Click where it stands"),
  APERTURE("Aperture", "Drag a box round the shots to sum");

  private static final StudyFactory MAKE = StudyFactory.eINSTANCE;

  public final String label;
  final String help;

  Creation(String label, String help) {
    this.label = label;
    this.help = help;
  }

  /** Adds the object to the study, and returns it. */
  EObject add(Study study, Optional<Earth> earth, Plane plane, Vec3 from, Vec3 dragged) {
    EObject made = make(study, earth, plane, from, dragged);
    // Over relief, what stands on the seabed or is towed above it follows it.
    if (earth.filter(e -> !e.isFlat()).isPresent()
        && (this == RECEIVER_LINE
            || this == RECEIVER_GRID
            || this == TOW_LINE && !plane.isSection)) {
      Moves.set(
          made,
          "height",
          Math.max(0, Math.rint(earth.get().groundAt(from.x(), from.y()) - Moves.get(made, "z"))));
      made.eUnset(made.eClass().getEStructuralFeature("z"));
    }
    return made;
  }

  private EObject make(Study study, Optional<Earth> earth, Plane plane, Vec3 from, Vec3 dragged) {
    if (study.getEarth() == null) {
      study.setEarth(MAKE.createEarthModel());
      study
          .getEarth()
          .getLayers()
          .add(Moves.set(Edits.named(study, MAKE.createEarthLayer(), "air"), "rhoH", 1e8));
    }
    double seabed = earth.map(e -> Plane.tidy(e.groundAt(from.x(), from.y()))).orElse(0.0);
    Vec3 to = dragged.equals(from) ? usualEnd(plane, from) : dragged;
    Vec3 opposite = plane.isSection ? to.plus(new Vec3(0, 3000, 0)) : to;
    return switch (this) {
      case LAYER ->
          layer(study, earth, plane.isSection ? from.z() : deepestTop(study, earth) + 500);
      case BOX, ELLIPSOID, POLYGON -> body(study, plane, from, to, seabed);
      case TOW_LINE ->
          tow(
              survey(study),
              from,
              to,
              plane.isSection ? from.z() : seabed > 50 ? seabed - 50 : seabed);
      case STREAMER -> towWithStreamer(study, from, to, seabed);
      case RECEIVER_LINE ->
          added(
              survey(study).getReceiverLines(),
              between(Edits.named(study, MAKE.createReceiverLine(), "R"), from, to, seabed, 500));
      case RECEIVER_GRID ->
          added(
              survey(study).getReceiverGrids(),
              between(
                  Edits.named(study, MAKE.createReceiverGrid(), "G"),
                  from,
                  opposite,
                  seabed,
                  1000));
      case WELL -> well(study, from, seabed);
      case APERTURE -> aperture(study, plane, from, opposite);
    };
  }

  /** Where a drag would end that gives the usual size: 3 km long, and 3 km wide or 100 m thick. */
  private Vec3 usualEnd(Plane plane, Vec3 from) {
    boolean line = this == TOW_LINE || this == STREAMER || this == RECEIVER_LINE;
    return plane.at(
        plane.u(from) + 3000, plane.v(from) + (plane.isSection ? 100 : line ? 0 : 3000));
  }

  private static double deepestTop(Study study, Optional<Earth> earth) {
    return study.getEarth().getLayers().stream().mapToDouble(l -> top(l, earth)).max().orElse(0);
  }

  private static ShotLine towWithStreamer(Study study, Vec3 from, Vec3 to, double seabed) {
    ShotLine line = tow(towedSurvey(study), from, to, Math.min(10, seabed / 2));
    Streamer streamer = Edits.named(study, MAKE.createStreamer(), "S");
    line.getStreamers()
        .add(
            Moves.set(
                streamer,
                "z firstOffset lastOffset spacing",
                Math.min(100, seabed),
                1000,
                8000,
                500));
    return line;
  }

  private static EObject well(Study study, Vec3 head, double seabed) {
    return added(
        survey(study).getWells(),
        Moves.set(
            Edits.named(study, MAKE.createWell(), "W"),
            "x y top bottom spacing",
            head.x(),
            head.y(),
            seabed,
            seabed + 800,
            100));
  }

  /** Adds an analysis of the shots in a box. It is areal if the box spans several tow lines. */
  private static AnalysisStep aperture(Study study, Plane plane, Vec3 from, Vec3 opposite) {
    var box = new Interval(Math.min(from.y(), opposite.y()), Math.max(from.y(), opposite.y()));
    long lines =
        Geometry.all(study, ShotLine.class).stream()
            .filter(l -> box.contains(Moves.get(l, "y1")))
            .count();
    AnalysisStep step = Edits.addAnalysis(study, lines > 1 ? "areal" : "line");
    SurveyGlyphs.bound(
        new SurveyGlyphs.Area(step, "shots"),
        plane.isSection ? from.minus(new Vec3(0, 3000, 0)) : from,
        opposite);
    return step;
  }

  /**
   * A new layer splits the one that it is drawn in, and starts with its resistivities and role. One
   * drawn in the air gets 1 Ω·m.
   */
  static EarthLayer layer(Study study, Optional<Earth> earth, double depth) {
    List<EarthLayer> layers = study.getEarth().getLayers();
    int index =
        (int) layers.stream().filter(l -> l == layers.get(0) || top(l, earth) <= depth).count();
    EarthLayer layer =
        Edits.named(
            study,
            index > 0 ? EcoreUtil.copy(layers.get(index - 1)) : MAKE.createEarthLayer(),
            "layer");
    layer.setSurface(null);
    layer.setTop(Objects.equals(layer.getTop(), depth) ? depth + 1 : depth);
    Layer.Role split = index > 0 ? StudyRoles.of(layers.get(index - 1)) : Layer.Role.ROCK;
    if (split == Layer.Role.AIR || !(Moves.get(layer, "rhoH") > 0)) {
      layer.setRhoH(1.0);
      layer.setRhoV(null);
      layer.setRole(null);
    }
    // A layer that is drawn above the sea must not turn the sea into rock.
    boolean aboveWater =
        index < layers.size() && StudyRoles.of(layers.get(index)) == Layer.Role.WATER;
    layers.add(index, layer);
    if ((split == Layer.Role.WATER || aboveWater) && StudyRoles.of(layer) != Layer.Role.WATER) {
      layer.setRole(Layer.Role.WATER.toString());
    }
    return layer;
  }

  /**
   * Adds a body. Drawn in the map, it is 100 m thick and 1 km below the seabed. Drawn in a section,
   * it is as wide as it is long.
   */
  private EarthBody body(Study study, Plane plane, Vec3 from, Vec3 to, double seabed) {
    Vec3 diagonal = to.minus(from).horizontal();
    Vec3 centre = from.plus(to).times(0.5).horizontal();
    double length = Math.max(50, plane.isSection ? diagonal.norm() : Math.abs(diagonal.x()));
    double width = plane.isSection ? length : Math.max(50, Math.abs(diagonal.y()));
    EarthBody body;
    if (this == POLYGON) {
      PolygonBody polygon = MAKE.createPolygonBody();
      EarthGlyphs.setOutline(
          polygon,
          IntStream.range(0, 6)
              .mapToObj(i -> Vec3.direction(60 * i, 0))
              .map(
                  d -> centre.plus(new Vec3(d.x() * length / 2, Math.signum(d.y()) * width / 2, 0)))
              .toList());
      body = polygon;
    } else {
      body =
          Moves.set(
              this == BOX ? MAKE.createBoxBody() : MAKE.createEllipsoidBody(),
              "x y length width",
              centre.x(),
              centre.y(),
              length,
              width);
    }
    double top = plane.isSection ? Math.min(from.z(), to.z()) : seabed + 1000;
    Moves.set(
        Edits.named(study, body, "body"),
        "rhoH top bottom",
        100,
        top,
        top + (plane.isSection ? Math.max(10, Math.abs(to.z() - from.z())) : 100));
    Edits.addBody(study, body);
    return body;
  }

  private static ShotLine tow(SurveyPlan survey, Vec3 from, Vec3 to, double depth) {
    return added(
        survey.getTowLines(),
        Moves.set(
            between(
                Edits.named((Study) survey.eContainer(), MAKE.createShotLine(), "T"),
                from,
                to,
                depth,
                200),
            "length",
            100));
  }

  private static <T extends EObject> T between(
      T line, Vec3 from, Vec3 to, double depth, double spacing) {
    return Moves.set(
        line, "x1 y1 x2 y2 z spacing", from.x(), from.y(), to.x(), to.y(), depth, spacing);
  }

  private static double top(EarthLayer layer, Optional<Earth> earth) {
    return EarthGlyphs.relief(layer, earth)
        .map(surface -> surface.depths().centre())
        .orElse(Moves.get(layer, "top"));
  }

  private static SurveyPlan survey(Study study) {
    if (study.getSurveys().isEmpty()) {
      added(study.getSurveys(), Edits.named(study, MAKE.createSurveyPlan(), "survey"))
          .getFrequencies()
          .add(0.25);
    }
    return study.getSurveys().get(0);
  }

  /**
   * A survey without fixed receivers, which is made if it is missing. In a survey with fixed
   * receivers, the analyses of those would take in the shots of the streamer too.
   */
  private static SurveyPlan towedSurvey(Study study) {
    SurveyPlan first = survey(study);
    return study.getSurveys().stream()
        .filter(s -> Geometry.all(s, Sensors.class).stream().allMatch(Streamer.class::isInstance))
        .findFirst()
        .orElseGet(
            () -> {
              SurveyPlan towed =
                  added(study.getSurveys(), Edits.named(study, MAKE.createSurveyPlan(), "towed"));
              towed.getFrequencies().addAll(first.getFrequencies());
              added(
                      study.getSimulations(),
                      Edits.named(study, MAKE.createSimulation(), "towed shots"))
                  .setSurvey(towed.getName());
              return towed;
            });
  }

  private static <T> T added(List<T> list, T object) {
    list.add(object);
    return object;
  }
}
