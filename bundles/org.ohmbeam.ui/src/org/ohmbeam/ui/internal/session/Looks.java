package org.ohmbeam.ui.internal.session;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.LegacyActionTools;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.plot.internal.ColourMap;
import org.ohmbeam.plot.internal.Colouring;
import org.osgi.service.prefs.BackingStoreException;

/**
 * The colours and the layers that the user has chosen for one study. The workspace keeps them over
 * a restart.
 */
public final class Looks {
  private static final String COLOURS = "colours:";

  private final IEclipsePreferences node;
  private final Runnable changed;
  private final Map<String, Colouring> colourings = new HashMap<>();

  Looks(Path study, Runnable changed) {
    this.changed = changed;
    node =
        InstanceScope.INSTANCE.getNode(
            "org.ohmbeam.ui/looks/"
                + UUID.nameUUIDFromBytes(study.toString().getBytes(StandardCharsets.UTF_8)));
    try {
      for (String key : node.keys()) {
        if (key.startsWith(COLOURS)) {
          String[] words = node.get(key, "").split(" ");
          Optional<Interval> range =
              Optional.of(words)
                  .filter(own -> own.length == 4)
                  .map(own -> new Interval(Numbers.parse(own[2]), Numbers.parse(own[3])));
          colourings.put(
              key.substring(COLOURS.length()),
              new Colouring(ColourMap.valueOf(words[0]), range, Numbers.parse(words[1])));
        }
      }
    } catch (BackingStoreException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | InputException e) {
      ILog.of(Looks.class).warn("The colours of " + study + " could not be read", e);
    }
  }

  /**
   * The colourings by the label of their scale, so that one quantity looks the same in every view.
   */
  public Map<String, Colouring> colourings() {
    return Map.copyOf(colourings);
  }

  /** Sets the colouring of a scale, or restores the usual one. */
  public void colour(String scale, Optional<Colouring> colouring) {
    colourings.remove(scale);
    colouring.ifPresent(own -> colourings.put(scale, own));
    set(
        COLOURS + scale,
        colouring.map(
            own ->
                own.map().name()
                    + " "
                    + own.opacity()
                    + own.range().map(range -> " " + range.min() + " " + range.max()).orElse("")));
  }

  /** A choice that a view has stored under this key. */
  public String choice(String key, String fallback) {
    return node.get(key, fallback);
  }

  public void choose(String key, String value) {
    set(key, Optional.of(value));
  }

  public boolean isOn(String key, boolean fallback) {
    return node.getBoolean(key, fallback);
  }

  /** Those of these switches that are on. */
  public <T extends Switch> Set<T> on(List<T> switches) {
    return switches.stream()
        .filter(own -> isOn(own.key(), own.isUsual()))
        .collect(Collectors.toSet());
  }

  /** Adds an entry for each switch to a menu. */
  public void offer(IMenuManager menu, List<? extends Switch> switches) {
    switches.forEach(own -> menu.add(toggle(own.key(), own.label(), own.isUsual())));
  }

  /** A menu entry that switches a choice on and off. */
  public IAction toggle(String key, String text, boolean fallback) {
    var action =
        new Action(LegacyActionTools.escapeMnemonics(text), IAction.AS_CHECK_BOX) {
          @Override
          public void run() {
            choose(key, String.valueOf(isChecked()));
          }
        };
    action.setChecked(isOn(key, fallback));
    return action;
  }

  private void set(String key, Optional<String> value) {
    value.ifPresentOrElse(text -> node.put(key, text), () -> node.remove(key));
    BackgroundWork.job(
            "Saving the colours",
            monitor -> {
              try {
                node.flush();
              } catch (BackingStoreException e) {
                ILog.of(Looks.class).warn("The colours could not be saved", e);
              }
            })
        .schedule();
    changed.run();
  }
}
