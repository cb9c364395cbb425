package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.ui.internal.form.Form;
import org.ohmbeam.ui.internal.form.FormField;
import org.ohmbeam.ui.internal.widget.FigureCanvas;

/** Parts of forms and figures that need no window. */
class FormTest {
  private static Parameter number(String id) {
    return Parameter.number(id, "", 0, 1, "Help.");
  }

  @Test
  void mainSettingsLeadAndEachGroupStaysTogetherWithItsSlidersFirst() {
    Map<String, List<FormField>> groups =
        Form.groups(
            Stream.of(
                    number("floor").inGroup("Noise"),
                    number("first"),
                    number("seed").inGroup("Draws"),
                    number("relative").inGroup("Noise").withSlider(0, 1),
                    number("c1").withSlider(0, 1))
                .map(parameter -> FormField.of(parameter, List.of()))
                .toList());
    assertEquals(List.of("", "Noise", "Draws"), List.copyOf(groups.keySet()));
    assertEquals(
        List.of("c1", "first", "relative", "floor", "seed"),
        groups.values().stream().flatMap(List::stream).map(FormField::id).toList());
  }

  @Test
  void zoomingKeepsTheRoleAndTheQuantity() {
    Axis along = Axis.of(Axis.Quantity.X, "Along the line");
    var figure =
        new Figure(
            "own-id",
            "",
            "",
            1,
            List.of(Panel.of("", along, Axis.linear("w"), List.of())),
            Figure.Role.WEIGHTS);
    Figure zoomed = FigureCanvas.zoomed(figure, Map.of(Axis.Quantity.X, new Interval(1000, 2000)));
    assertEquals(Figure.Role.WEIGHTS, zoomed.role());
    assertEquals(along.within(new Interval(1, 2)), zoomed.panels().get(0).x());
  }
}
