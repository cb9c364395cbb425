package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.spi.Parameter;

/** The order in which a form shows a method's parameters. */
class ParameterFormTest {
  private static Parameter number(String id) {
    return Parameter.number(id, "", 0, 1, "Help.");
  }

  @Test
  void mainSettingsLeadAndEachGroupStaysTogetherWithItsSlidersFirst() {
    Map<String, List<Parameter>> groups =
        ParameterForm.groups(
            List.of(
                number("floor").inGroup("Noise"),
                number("first"),
                number("seed").inGroup("Draws"),
                number("relative").inGroup("Noise").withSlider(0, 1),
                number("c1").withSlider(0, 1)));
    assertEquals(List.of("", "Noise", "Draws"), List.copyOf(groups.keySet()));
    assertEquals(
        List.of("c1", "first", "relative", "floor", "seed"),
        groups.values().stream().flatMap(List::stream).map(Parameter::id).toList());
  }
}
