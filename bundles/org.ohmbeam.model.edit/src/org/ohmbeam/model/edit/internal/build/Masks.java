package org.ohmbeam.model.edit.internal.build;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.internal.MaskRule;
import org.ohmbeam.model.study.Mask;
import org.ohmbeam.model.study.Pick;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;

/**
 * Makes the named rules that leave data out. Each method adds one for the named data, and returns
 * it.
 */
public final class Masks {
  /** Data weaker than this many noise floors say little. */
  private static final double FLOORS = 3;

  private Masks() {}

  public static Mask ofReceiver(Study study, String data, String receiver) {
    Mask mask = added(study, data, "receiver " + receiver);
    mask.setReceiver(receiver);
    return mask;
  }

  public static Mask ofShot(Study study, String data, String source) {
    Mask mask = added(study, data, "shot " + source);
    mask.setSource(source);
    return mask;
  }

  public static Mask ofFrequency(Study study, String data, double hertz) {
    Mask mask = added(study, data, Numbers.brief(hertz) + " Hz");
    mask.setFrequency(hertz);
    return mask;
  }

  /** Masks the offsets beyond this many metres. */
  public static Mask beyond(Study study, String data, double offset) {
    return Moves.set(added(study, data, "far offsets"), "minOffset", offset);
  }

  /** Masks the offsets up to this many metres. */
  public static Mask within(Study study, String data, double offset) {
    return Moves.set(added(study, data, "near offsets"), "maxOffset", offset);
  }

  public static Mask belowNoise(Study study, String data) {
    return Moves.set(added(study, data, "below the noise"), "floors", FLOORS);
  }

  /**
   * Adds rows to the data's last mask of picks, which is made if it is missing. If all the rows
   * have been picked already, they are brought back instead.
   */
  public static void toggle(Study study, String data, Survey survey, int[] rows) {
    List<Mask> masks =
        study.getMasks().stream()
            .filter(
                mask ->
                    data.equals(mask.getData())
                        && MaskRule.isOn(mask)
                        && !mask.getPicks().isEmpty())
            .toList();
    Set<MaskRule.Datum> picked =
        masks.stream()
            .flatMap(mask -> mask.getPicks().stream())
            .map(MaskRule.Datum::of)
            .collect(Collectors.toSet());
    List<Pick> fresh =
        Arrays.stream(rows)
            .filter(row -> !picked.contains(MaskRule.Datum.of(survey, row)))
            .mapToObj(row -> pick(survey, row))
            .toList();
    if (!fresh.isEmpty()) {
      (masks.isEmpty() ? added(study, data, "picked") : masks.get(masks.size() - 1))
          .getPicks()
          .addAll(fresh);
      return;
    }
    Set<MaskRule.Datum> restored =
        Arrays.stream(rows)
            .mapToObj(row -> MaskRule.Datum.of(survey, row))
            .collect(Collectors.toSet());
    for (Mask mask : masks) {
      mask.getPicks()
          .removeAll(
              mask.getPicks().stream()
                  .filter(pick -> restored.contains(MaskRule.Datum.of(pick)))
                  .collect(Collectors.toSet()));
      if (mask.getPicks().isEmpty()) {
        study.getMasks().remove(mask);
      }
    }
  }

  /** Switches a mask on or off. */
  public static void enable(Mask mask, boolean on) {
    mask.setEnabled(on ? null : Boolean.FALSE);
  }

  private static Pick pick(Survey survey, int row) {
    Pick pick = StudyFactory.eINSTANCE.createPick();
    pick.setFrequency(survey.frequency(row));
    pick.setComponent(survey.component(row).name());
    pick.setSource(survey.source(row).name());
    pick.setReceiver(survey.receiver(row).name());
    return pick;
  }

  private static Mask added(Study study, String data, String stem) {
    Mask mask = Edits.named(study, StudyFactory.eINSTANCE.createMask(), stem);
    mask.setData(data);
    study.getMasks().add(mask);
    return mask;
  }
}
