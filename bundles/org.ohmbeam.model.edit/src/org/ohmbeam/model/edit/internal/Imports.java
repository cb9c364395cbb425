package org.ohmbeam.model.edit.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.model.internal.StudyRoles;
import org.ohmbeam.model.study.BoxBody;
import org.ohmbeam.model.study.CubeBody;
import org.ohmbeam.model.study.DepthMap;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.EarthModel;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;

/**
 * Puts the content of an imported file into a study. Run it inside an edit of the {@link History}.
 */
public final class Imports {
  /** A study's box cannot be endless, so an endless side is put this far away, in metres. */
  private static final double FAR = 1e6;

  private final Study study;
  private final String file;
  private final Map<String, String> settings;
  private final String stem;

  /**
   * The file is given by its path from the study's folder, and the settings are those of its
   * reader.
   */
  public Imports(Study study, String file, Map<String, String> settings) {
    this.study = study;
    this.file = file;
    this.settings = settings;
    stem = file.replaceFirst(".*/", "").replaceFirst("(?<=.)(\\.[^.]*)?(\\.gz)?$", "");
  }

  /** What {@link #add} would do, as a sentence; empty if a study has no place for the content. */
  public static Optional<String> effect(Content content) {
    return Optional.of(
            content instanceof DataSet
                ? "The data are linked to the study."
                : content instanceof Surface
                    ? "The surface is added to the earth, where a layer can name it as its top."
                    : content instanceof Cube
                        ? "The cube is added to the earth, or becomes the earth if there is none."
                        : content instanceof Earth
                            ? "The layers replace those of the study, and the bodies are added."
                            : content instanceof WellLog || content instanceof Seismic
                                ? "It is shown in the section."
                                : "")
        .filter(text -> !text.isEmpty());
  }

  /** Adds the content to the study, and returns the object to select. */
  public EObject add(Content content) {
    StudyFactory factory = StudyFactory.eINSTANCE;
    if (content instanceof DataSet) {
      return link(study.getLinks(), factory.createDataLink(), stem);
    } else if (content instanceof Surface surface) {
      return add(surface);
    } else if (content instanceof Cube && study.getEarth() != null) {
      // The cube goes first in the list, so that the bodies which are there already cover it.
      CubeBody body = link(study.getEarth().getBodies(), factory.createCubeBody(), stem);
      study.getEarth().getBodies().move(0, body);
      return body;
    } else if (content instanceof Cube cube) {
      return add(Earth.around(cube));
    }
    return content instanceof Earth earth
        ? add(earth)
        : link(study.getBackdrops(), factory.createBackdrop(), stem);
  }

  /**
   * Adds a surface. In a study without an earth, it becomes the seabed or the ground of a new one.
   */
  private EObject add(Surface surface) {
    boolean first = study.getEarth() == null;
    DepthMap map = link(earth().getSurfaces(), StudyFactory.eINSTANCE.createDepthMap(), stem);
    if (first) {
      boolean marine = surface.depths().centre() > 0;
      add(new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8)));
      if (marine) {
        add(new Layer("sea", 0, Resistivity.isotropic(0.3)));
      }
      EarthLayer rock =
          add(new Layer("rock", Double.NEGATIVE_INFINITY, Resistivity.isotropic(marine ? 1 : 100)));
      rock.setSurface(map.getName());
    }
    return map;
  }

  private EObject add(Earth earth) {
    List.copyOf(earth().getLayers()).forEach(Edits::delete);
    earth.layers().forEach(this::add);
    stateRoles(earth);
    for (Body body : earth.bodies()) {
      if (body.shape() instanceof Cube cube) {
        link(earth().getBodies(), StudyFactory.eINSTANCE.createCubeBody(), body.name())
            .setBeyond(cube.isEndless() ? "cells" : null);
      } else if (body.shape() instanceof Box box) {
        UnaryOperator<Interval> finite =
            e ->
                new Interval(
                    Double.isFinite(e.min()) ? e.min() : Math.min(0, e.max()) - FAR,
                    Double.isFinite(e.max()) ? e.max() : Math.max(0, e.min()) + FAR);
        BoxBody own =
            region(StudyFactory.eINSTANCE.createBoxBody(), body.name(), body.resistivity());
        own.setX(finite.apply(box.x()).centre());
        own.setY(finite.apply(box.y()).centre());
        own.setLength(finite.apply(box.x()).length());
        own.setWidth(finite.apply(box.y()).length());
        own.setTop(finite.apply(box.depths()).min());
        own.setBottom(finite.apply(box.depths()).max());
        own.setAzimuth(box.azimuth() == 0 ? null : (Double) box.azimuth());
        Edits.addBody(study, own);
      }
    }
    return earth();
  }

  /**
   * States a role only where the study would guess wrongly, since a study without roles stays in
   * format 1.
   */
  private void stateRoles(Earth source) {
    for (int n = 0; n < source.layers().size(); n++) {
      EarthLayer own = earth().getLayers().get(n);
      if (StudyRoles.of(own) != source.roleOf(n)) {
        own.setRole(source.roleOf(n).toString());
      }
    }
  }

  private EarthLayer add(Layer layer) {
    EarthLayer own =
        region(StudyFactory.eINSTANCE.createEarthLayer(), layer.name(), layer.resistivity());
    layer
        .relief()
        .ifPresentOrElse(
            surface -> {
              DepthMap map =
                  Edits.named(
                      study, StudyFactory.eINSTANCE.createDepthMap(), "top of " + layer.name());
              Arrays.stream(surface.nodes(0)).forEach(map.getX()::add);
              Arrays.stream(surface.nodes(1)).forEach(map.getY()::add);
              map.getY()
                  .forEach(
                      y -> map.getX().forEach(x -> map.getDepths().add(surface.depthAt(x, y))));
              earth().getSurfaces().add(map);
              own.setSurface(map.getName());
            },
            () -> own.setTop(Double.isFinite(layer.top()) ? (Double) layer.top() : null));
    earth().getLayers().add(own);
    return own;
  }

  private <T extends org.ohmbeam.model.study.Region> T region(
      T region, String name, Resistivity rho) {
    region.setRhoH(rho.horizontal());
    region.setRhoV(rho.vertical() == rho.horizontal() ? null : (Double) rho.vertical());
    return Edits.named(study, region, name);
  }

  private <T extends FileLink> T link(List<? super T> list, T link, String name) {
    link.setFile(file);
    settings.forEach((id, value) -> Edits.set(link, id, value));
    list.add(Edits.named(study, link, name));
    return link;
  }

  private EarthModel earth() {
    if (study.getEarth() == null) {
      study.setEarth(StudyFactory.eINSTANCE.createEarthModel());
    }
    return study.getEarth();
  }
}
