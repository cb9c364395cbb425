package org.ohmbeam.model.edit.internal.build;

import java.util.function.Function;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.study.StudyPackage;

/** The kinds of object that can be added to a study, in the order of the palette and the menus. */
public enum Creation {
  LAYER(
      Group.EARTH,
      "Layer",
      "EarthLayer",
      "Click in the section at the depth of its top",
      EarthParts::layer),
  HORIZON(
      Group.EARTH,
      "Horizon",
      "DepthMap",
      "Click in the section, then drag the nodes of this layer's top",
      EarthParts::horizon),
  BOX(Group.EARTH, "Box", "BoxBody", "Drag out a body", EarthParts::box),
  ELLIPSOID(Group.EARTH, "Ellipsoid", "EllipsoidBody", "Drag out a body", EarthParts::ellipsoid),
  LENS(Group.EARTH, "Lens", "LensBody", "Drag out a body between two surfaces", EarthParts::lens),
  POLYGON(
      Group.EARTH,
      "Polygon",
      "PolygonBody",
      "Drag out a body, then move and add its corners",
      EarthParts::polygon),
  TOW_LINE(
      Group.STATIONS,
      "Tow line",
      "ShotLine",
      "Drag in the direction of the tow",
      SurveyParts::towLine),
  STREAMER(
      Group.STATIONS,
      "Streamer",
      "Streamer",
      "Drag a tow line with receivers behind its source",
      SurveyParts::streamer),
  SOURCE(Group.STATIONS, "Source", "SingleShot", "Click where it stands", SurveyParts::source),
  RECEIVER_LINE(
      Group.STATIONS,
      "Receiver line",
      "ReceiverLine",
      "Drag a line of seabed receivers",
      SurveyParts::receiverLine),
  RECEIVER_GRID(
      Group.STATIONS,
      "Receiver grid",
      "ReceiverGrid",
      "Drag out a grid of seabed receivers",
      SurveyParts::receiverGrid),
  RECEIVER(Group.STATIONS, "Receiver", "Station", "Click where it stands", SurveyParts::receiver),
  WELL(Group.STATIONS, "Well", "Well", "Click where it stands", SurveyParts::well),
  SURVEY(
      Group.STUDY,
      "Survey",
      "SurveyPlan",
      "A tow line and receivers, with their simulation",
      SurveyParts::survey),
  SCENARIO(Group.STUDY, "Scenario", "Scenario", "A variation of the earth", StepParts::scenario),
  CHANGE(
      Group.STUDY,
      "Change",
      "Change",
      "Changes a layer or a body in the selected scenario",
      StepParts::change),
  REMOVAL(
      Group.STUDY,
      "Removal",
      "Removal",
      "Takes a layer or a body out of the selected scenario",
      StepParts::removal),
  NOISE(
      Group.STUDY,
      "Noise",
      "NoiseModel",
      "The noise of simulated data, and of data without errors",
      StepParts::noise),
  SIMULATION(
      Group.STEPS,
      "Simulation",
      "Simulation",
      "Models the selected survey or data, over the selected scenario",
      StepParts::simulation),
  PREPARATION(
      Group.STEPS,
      "Preparation",
      "Preparation",
      "Rotates or resamples the selected data, or floors their errors",
      StepParts::preparation),
  MASK(Group.STEPS, "Mask", "Mask", "A rule for data to leave out", StepParts::mask),
  APERTURE(
      Group.STEPS,
      "Aperture",
      "AnalysisStep",
      "Drag a box round the shots to sum, or click for all",
      StepParts::aperture),
  INVERSION(
      Group.STEPS,
      "Inversion",
      "AnalysisStep",
      "Inverts the selected data for a section",
      StepParts::inversion),
  APPRAISAL(
      Group.STEPS,
      "Appraisal",
      "AnalysisStep",
      "Asks of the data whether the selected body is there, and how big it is",
      ProspectSteps::appraisal),
  DESIGN(
      Group.STEPS,
      "Survey design",
      "AnalysisStep",
      "Finds the best survey for the selected body",
      ProspectSteps::design);

  /** The drawers of the palette. */
  public enum Group {
    EARTH("Earth"),
    STATIONS("Stations"),
    STUDY("Study"),
    STEPS("Steps");

    public final String label;

    Group(String label) {
      this.label = label;
    }
  }

  public final Group group;
  public final String label;

  /** The class whose icon stands for it. */
  public final EClass type;

  public final String help;
  private final Function<Site, EObject> maker;

  Creation(Group group, String label, String type, String help, Function<Site, EObject> maker) {
    this.group = group;
    this.label = label;
    this.type = (EClass) StudyPackage.eINSTANCE.getEClassifier(type);
    this.help = help;
    this.maker = maker;
  }

  /**
   * Adds the object to the study, and returns it. Throws {@link InputException} if the study lacks
   * what it needs.
   */
  public EObject add(Site site) {
    return maker.apply(site);
  }
}
