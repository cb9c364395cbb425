package org.ohmbeam.appraisal.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Settings;

class PetrophysicsTest {
  @Test
  void cleanSandFollowsArchie() {
    // With Rw = 0.05 Ω·m and a porosity of 0.25, the wet sand has 0.8 Ω·m, and Sw = √(0.8/20) =
    // 0.2.
    assertEquals(0.8, Petrophysics.saturation(20, 0.8, 0, 2, 2), 1e-12);
    assertEquals(0, Petrophysics.saturation(0.5, 0.8, 0, 2, 2));
  }

  @Test
  void shalySandReturnsTheSaturationThatMadeItsResistivity() {
    double conductance =
        (Math.pow(0.3, 0.85) / Math.sqrt(2) + 1 / Math.sqrt(0.8)) * Math.pow(0.35, 2.2 / 2);
    assertEquals(
        0.65, Petrophysics.saturation(1 / (conductance * conductance), 0.8, 0.3, 2, 2.2), 1e-12);
  }

  @Test
  void aPorosityInPerCentIsRefused() {
    var settings =
        new Settings(
            "test",
            Petrophysics.PARAMETERS,
            Map.of("porosity", "20:28", "water-resistivity", "0.05"));
    assertTrue(
        assertThrows(InputException.class, () -> new Petrophysics(settings))
            .getMessage()
            .startsWith("porosity"));
  }
}
