package org.ohmbeam.model.edit.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.internal.run.References;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Production;
import org.ohmbeam.model.internal.StationNames;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Change;
import org.ohmbeam.model.study.Configured;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.EarthModel;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Pick;
import org.ohmbeam.model.study.Preparation;
import org.ohmbeam.model.study.Region;
import org.ohmbeam.model.study.Removal;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.Sensors;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.model.study.Station;
import org.ohmbeam.model.study.Streamer;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyPackage;
import org.ohmbeam.model.study.SurveyPlan;

/**
 * Finds the objects that the names in a study stand for. A name is looked up only among the kinds
 * of object that its attribute or parameter may refer to.
 *
 * <p>A look-up lists every object that bears the name, and the first is the one that counts. There
 * are several if names clash, or if several tow lines have the same streamer.
 */
record Names(Study study, References references, List<Named> all) {
  private static final StudyPackage MODEL = StudyPackage.eINSTANCE;

  /** What a data parameter may name. Data and scenarios hide an analysis of the same name. */
  private static final List<EClass> INPUTS =
      List.of(
          MODEL.getScenario(),
          MODEL.getDataLink(),
          MODEL.getPreparation(),
          MODEL.getSimulation(),
          MODEL.getAnalysisStep());

  /** The kinds of object that one reference could confuse, wherever in the study they stand. */
  private static final List<List<EClass>> NAMESPACES =
      List.of(
          INPUTS,
          Hints.refersTo(MODEL.getSimulation_Survey()),
          List.of(MODEL.getDepthMap()),
          List.of(MODEL.getBackdrop()));

  /** The setting with which a preparation makes new shots, under names of its own. */
  private static final String RESAMPLE = "resample";

  /** Takes the study's named objects as they are now. */
  Names(Study study, References references) {
    this(study, references, Geometry.all(study, Named.class));
  }

  /** An attribute whose value is the name of these objects. */
  record Mention(EObject holder, EAttribute attribute, List<Named> targets) {}

  /** Every attribute in the study that names an object which exists. */
  List<Mention> mentions() {
    return Geometry.all(study, EObject.class).stream()
        .flatMap(
            holder ->
                holder.eClass().getEAllAttributes().stream()
                    .map(attribute -> new Mention(holder, attribute, targets(holder, attribute))))
        .filter(mention -> !mention.targets().isEmpty())
        .toList();
  }

  /**
   * The masks, picks, changes and removals that have nothing left to act on once some objects are
   * deleted.
   */
  Set<EObject> dependents(Collection<EObject> objects) {
    Set<EObject> orphans = new LinkedHashSet<>();
    mentions().stream()
        .filter(
            mention ->
                mention.targets().stream()
                    .allMatch(target -> EcoreUtil.isAncestor(objects, target)))
        .map(Mention::holder)
        .filter(
            holder ->
                holder instanceof Removal
                    || holder instanceof Change
                    || holder instanceof Mask
                    || holder instanceof Pick)
        .forEach(orphans::add);
    // A mask that had lost its last pick would cover all the data.
    study.getMasks().stream()
        .filter(mask -> !mask.getPicks().isEmpty() && orphans.containsAll(mask.getPicks()))
        .forEach(orphans::add);
    return orphans;
  }

  /** What a name in the settings of an analysis stands for. */
  List<Named> targets(AnalysisStep step, References.Reference reference) {
    String name = reference.name();
    return switch (reference.referent()) {
      case DATA -> find(INPUTS, name);
      case SOURCE -> stations(step, MODEL.getShots(), name);
      case RECEIVER -> stations(step, MODEL.getSensors(), name);
      case STATION ->
          Stream.of(MODEL.getShots(), MODEL.getSensors())
              .flatMap(kind -> stations(step, kind, name).stream())
              .toList();
      case BODY -> bodies(step, name);
      case LAYERS -> find(List.of(MODEL.getEarthLayer()), name);
      case REGIONS -> find(List.of(MODEL.getEarthLayer(), MODEL.getEarthBody()), name);
      case NOTHING, METHOD, SECTION_BOX, EARTHS, RANGES -> List.of();
    };
  }

  /** The objects that are renamed together: a streamer of one name is the same on all tow lines. */
  List<Named> withTwins(Named object) {
    return object instanceof Streamer && object.getName() != null
        ? Geometry.all(surveyAround(object).orElseThrow(), Streamer.class).stream()
            .filter(
                other ->
                    other == object
                        || other.eContainer() != object.eContainer()
                            && object.getName().equals(other.getName()))
            .map(Named.class::cast)
            .toList()
        : List.of(object);
  }

  /** The object, if any, that references could not tell from this one if it had that name. */
  Optional<Named> rival(Named object, String name) {
    List<Named> renamed = withTwins(object);
    return all.stream()
        .filter(
            other ->
                !renamed.contains(other)
                    && other.getName() != null
                    && shareNamespace(object, other))
        .filter(
            other ->
                name.equals(other.getName())
                    || bears(other, other.getName(), firstName(object, name))
                    || bears(object, name, firstName(other, other.getName())))
        .findFirst();
  }

  /** What every reference to an object of this name begins with. Stations add their number. */
  static String stem(Named object, String name) {
    return isNumbered(object) ? StationNames.prefix(name) : name;
  }

  /** The settings of a step by their ids, without those that are incomplete. */
  static Map<String, String> settings(Configured step) {
    Map<String, String> settings = new LinkedHashMap<>();
    step.getSettings().stream()
        .filter(s -> s.getName() != null && s.getValue() != null)
        .forEach(s -> settings.putIfAbsent(s.getName(), s.getValue()));
    return settings;
  }

  private List<Named> targets(EObject holder, EAttribute attribute) {
    List<EClass> kinds = Hints.refersTo(attribute);
    if (kinds.isEmpty() || !(holder.eGet(attribute) instanceof String name)) {
      return List.of();
    }
    EClass kind = kinds.get(0);
    if (kind == MODEL.getShots() || kind == MODEL.getSensors()) {
      return stations(holder, kind, name);
    }
    return find(kinds, name).stream()
        .filter(
            target ->
                !(target.eContainer() instanceof Scenario scenario)
                    || scenario == holder.eContainer())
        .toList();
  }

  private List<Named> find(List<EClass> kinds, String name) {
    return kinds.stream()
        .flatMap(kind -> all.stream().filter(kind::isInstance))
        .filter(object -> name.equals(object.getName()))
        .toList();
  }

  /** Looks for a station in the survey from which the data of a mask or an analysis come. */
  private List<Named> stations(EObject user, EClass kind, String name) {
    List<EObject> lineage = lineage(user);
    if (kind == MODEL.getShots() && lineage.stream().anyMatch(Names::resamples)) {
      return List.of();
    }
    return lineage.stream()
        .filter(SurveyPlan.class::isInstance)
        .flatMap(survey -> Geometry.all(survey, Named.class).stream())
        .filter(
            set -> kind.isInstance(set) && set.getName() != null && bears(set, set.getName(), name))
        .sorted(Comparator.comparing(Names::isNumbered))
        .toList();
  }

  /** Looks for a body, or a zone of it, in the earth of the last input that an analysis names. */
  private List<Named> bodies(AnalysisStep step, String name) {
    List<EObject> lineage =
        inputs(step).stream()
            .reduce((earlier, later) -> later)
            .map(this::lineage)
            .orElse(List.of());
    Optional<EObject> owner =
        lineage.stream().filter(o -> o instanceof Scenario || o instanceof Simulation).findFirst();
    if (owner.isEmpty()) {
      return List.of();
    }
    List<? extends EObject> scenario =
        owner.get() instanceof Simulation
            ? targets(owner.get(), MODEL.getSimulation_Scenario())
            : List.of(owner.get());
    if (scenario.stream().anyMatch(s -> ((Scenario) s).getFile() != null)) {
      return List.of();
    }
    return Geometry.all(study, Region.class).stream()
        .filter(
            region ->
                !(region.eContainer() instanceof Scenario)
                    || scenario.contains(region.eContainer()))
        .filter(
            region ->
                region instanceof EarthBody && name.equals(region.getName())
                    || name.equals(region.getName() + Production.ZONE))
        .sorted(Comparator.comparing(region -> !name.equals(region.getName())))
        .map(Named.class::cast)
        .toList();
  }

  /** An object, what it takes its stations from, and so on back to a survey or a file. */
  private List<EObject> lineage(EObject start) {
    var chain = new ArrayList<EObject>();
    Optional<? extends EObject> next = Optional.of(start);
    while (next.isPresent() && !chain.contains(next.get())) {
      chain.add(next.get());
      next = origins(next.get()).stream().findFirst();
    }
    return chain;
  }

  private List<Named> origins(EObject object) {
    if (object instanceof AnalysisStep step) {
      return inputs(step);
    } else if (object instanceof Simulation) {
      return targets(object, MODEL.getSimulation_Survey());
    } else if (object instanceof Preparation) {
      return targets(object, MODEL.getPreparation_Data());
    }
    if (object instanceof Pick) {
      return List.of((Mask) object.eContainer());
    }
    return object instanceof Mask ? targets(object, MODEL.getMask_Data()) : List.of();
  }

  /** The inputs of an analysis in the order of its parameters, so that its own data come first. */
  private List<Named> inputs(AnalysisStep step) {
    Map<String, String> own = settings(step);
    return references.of(String.valueOf(step.getMethod()), own).stream()
        // This leaves out the inputs of a method inside a setting, such as "steering".
        .filter(reference -> own.containsKey(reference.setting()))
        .filter(reference -> reference.referent() == Parameter.Referent.DATA)
        .flatMap(reference -> find(INPUTS, reference.name()).stream().limit(1))
        .toList();
  }

  private static boolean resamples(EObject object) {
    return object instanceof Preparation step
        && !settings(step).getOrDefault(RESAMPLE, "").isBlank();
  }

  private static boolean shareNamespace(Named a, Named b) {
    if (a instanceof Region && b instanceof Region) {
      // The bodies of two scenarios never meet in one earth.
      return a.eContainer() == b.eContainer()
          || a.eContainer() instanceof EarthModel
          || b.eContainer() instanceof EarthModel;
    }
    return surveyAround(a).isPresent() && surveyAround(a).equals(surveyAround(b))
        || NAMESPACES.stream()
            .anyMatch(kinds -> kinds.contains(a.eClass()) && kinds.contains(b.eClass()));
  }

  private static Optional<EObject> surveyAround(EObject object) {
    return Stream.iterate(object.eContainer(), Objects::nonNull, EObject::eContainer)
        .filter(SurveyPlan.class::isInstance)
        .findFirst();
  }

  /**
   * Whether a reference would mean the object, or one of its stations, if the object had this name.
   */
  private static boolean bears(Named object, String name, String reference) {
    return isNumbered(object) ? StationNames.belongsTo(reference, name) : reference.equals(name);
  }

  /** The name of the object's first station, or its own name if it does not number any. */
  private static String firstName(Named object, String name) {
    return stem(object, name) + (isNumbered(object) ? "1" : "");
  }

  private static boolean isNumbered(Named object) {
    return object instanceof ShotLine || object instanceof Sensors && !(object instanceof Station);
  }
}
