package org.ohmbeam.ui.scene.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.internal.strike.Extruded;
import org.ohmbeam.ui.internal.session.Landscape;
import org.ohmbeam.ui.internal.session.Looks;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.EarthChooser;
import org.ohmbeam.ui.internal.widget.LinkedView;
import org.ohmbeam.ui.internal.widget.Widgets;

/** The controls above the 3D view. What they set is kept among the study's looks. */
final class SceneControls {
  private static final String KEY = "scene.";
  private static final int STEPS = 200;

  final EarthChooser earths;
  private final LinkedView view;
  private final Combo dials;
  private final Scale slider;

  /** The dials that are on until the user says otherwise. */
  private Set<Dial> usual = Set.of();

  /** The caller may add entries to the menu. */
  SceneControls(Composite parent, LinkedView view, Runnable changed, Consumer<IMenuManager> more) {
    this.view = view;
    Composite bar = Widgets.bar(parent, 2);
    earths = new EarthChooser(bar, view, changed);
    GridDataFactory.fillDefaults()
        .applyTo(
            Widgets.menuButton(
                bar,
                "Show",
                "What the view shows",
                menu ->
                    view.session()
                        .map(Session::looks)
                        .ifPresent(
                            looks -> {
                              Stream.of(Dial.values())
                                  .filter(dial -> dial != Dial.EXAGGERATION)
                                  .forEach(
                                      dial ->
                                          menu.add(
                                              looks.toggle(
                                                  KEY + dial, dial.label, usual.contains(dial))));
                              menu.add(new Separator());
                              looks.offer(menu, ScenePart.ALL);
                              more.accept(menu);
                            })));
    dials = Widgets.combo(bar, "What the slider sets", text -> changed.run());
    Widgets.fill(
        dials, Stream.of(Dial.values()).map(dial -> dial.label).toList(), Dial.SLICE_Y.label);
    slider = new Scale(bar, SWT.HORIZONTAL);
    slider.setMaximum(STEPS);
    slider.setToolTipText("A slice can also be dragged in the view, with Ctrl");
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(60, SWT.DEFAULT)
        .applyTo(slider);
    slider.addListener(
        SWT.Selection,
        event ->
            set(Dial.values()[dials.getSelectionIndex()], slider.getSelection() / (double) STEPS));
  }

  /** Sets a dial, and switches it on. */
  void set(Dial dial, double value) {
    view.session()
        .map(Session::looks)
        .ifPresent(
            looks -> {
              looks.choose(KEY + dial + ".value", Numbers.exact(Math.max(0, Math.min(1, value))));
              if (!looks.isOn(KEY + dial, false)) {
                looks.choose(KEY + dial, "true");
              }
            });
  }

  /**
   * What the controls ask for. A field starts with a slice, and a cube with a slice and an
   * isosurface.
   */
  Stage.Request request(Session session, Optional<Volume> volume) {
    Landscape land = session.landscape();
    String earth = earths.show(land);
    Looks looks = session.looks();
    Box box = land.box();
    List<Vec3> track = land.usualTrack();
    Vec3 way = track.get(1).minus(track.get(0));
    Dial along = Math.abs(way.x()) >= Math.abs(way.y()) ? Dial.SLICE_Y : Dial.SLICE_X;
    List<Cube> cubes =
        land.earth(earth).stream()
            .flatMap(own -> own.bodies().stream())
            .map(Body::shape)
            .filter(Cube.class::isInstance)
            .map(Cube.class::cast)
            .toList();
    usual =
        volume.isPresent() || cubes.stream().anyMatch(cube -> Extruded.section(cube).isPresent())
            ? Set.of(along)
            : cubes.isEmpty() ? Set.of() : Set.of(along, Dial.ISOSURFACE);
    Map<Dial, Double> values = new EnumMap<>(Dial.class);
    for (Dial dial : Dial.values()) {
      double first =
          dial == Dial.SLICE_Z
              ? (land.targetDepth() - box.depths().min()) / box.depths().length()
              : dial == Dial.EXAGGERATION
                  ? Math.log(Camera.exaggeration(box)) / Math.log(Stage.MOST_STRETCH)
                  : dial == Dial.ISOSURFACE ? 0.7 : 0.5;
      values.put(dial, Numbers.parse(looks.choice(KEY + dial + ".value", Numbers.exact(first))));
    }
    slider.setSelection(
        (int)
            Math.round(STEPS * values.getOrDefault(Dial.values()[dials.getSelectionIndex()], 0.5)));
    values.keySet().removeIf(dial -> !looks.isOn(KEY + dial, usual.contains(dial)));
    return new Stage.Request(
        land, earth, volume, values, looks.on(ScenePart.ALL), looks.colourings());
  }
}
