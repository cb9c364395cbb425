package org.ohmbeam.processing.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.internal.provisional.PreparationStep;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** The built-in steps against fields that are known in closed form, and how steps are chained. */
class PreparingTest {
  private static final Receiver STATION = new Receiver("R", new Vec3(0, 0, 1000));

  /** Another party's step, which multiplies every value by its setting. */
  private record Gain(String id, int rank, boolean isMask, Parameter factor)
      implements PreparationStep {
    Gain(int rank) {
      this("gain", rank, false, Parameter.number("gain", "", 0, 10, "A factor.").mandatory());
    }

    @Override
    public String title() {
      return "Gain";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(factor);
    }

    @Override
    public DataSet apply(DataSet data, Settings settings, Progress progress) {
      return DataSet.of(data.survey(), row -> data.value(row).times(settings.number(factor)))
          .withErrors(data::error);
    }
  }

  private static InstalledSteps with(PreparationStep extra) {
    return InstalledSteps.of(
        Stream.concat(InstalledSteps.ALL.inOrder().stream(), Stream.of(extra)).toList(), List.of());
  }

  private static Source shot(double x) {
    return new Source("T" + x, new Vec3(x, 0, 950), 0, 0, 0);
  }

  /** A plane wave with a skin depth of 1 km. */
  private static Complex wave(double x) {
    return Complex.polar(1e-12 * Math.exp(-x / 1000), -x / 1000);
  }

  private static DataSet line(double... positions) {
    var rows = new DataSet.Builder();
    for (double x : positions) {
      rows.add(1, shot(x), STATION, Component.Ex, wave(x), 1e-15);
    }
    return rows.build();
  }

  private static DataSet prepared(DataSet data, Map<String, String> settings) {
    var preparing = new Preparing(settings);
    return preparing.masked(preparing.unmasked(data, Progress.NONE));
  }

  @Test
  void theBuiltInStepsArriveAsExtensionsInTheirOrder() {
    assertEquals(
        "recorded-waveform inline resample relative-error error-floor magnetic-error-floor min-offset max-offset min-amplitude min-magnetic-amplitude",
        Preparing.parameters().stream().map(Parameter::id).collect(Collectors.joining(" ")));
  }

  @Test
  void rotationRecoversTheFieldAlongAndAcrossTheLine() {
    var turned = new Receiver("R", STATION.position(), 30, 0, 0);
    double cos = Math.sqrt(3) / 2;
    var rows = new DataSet.Builder();
    // The field is 4 along the line and 2 across it.
    rows.add(1, shot(500), turned, Component.Ex, new Complex(4 * cos + 1, 0), 0.2);
    rows.add(1, shot(500), turned, Component.Ey, new Complex(2 * cos - 2, 0), 0.4);
    DataSet inline = prepared(rows.build(), Map.of("inline", "true"));
    assertEquals(List.of(STATION), inline.survey().receivers());
    assertEquals(4, inline.value(0).re(), 1e-12);
    assertEquals(2, inline.value(1).re(), 1e-12);
    assertEquals(Math.hypot(0.2 * cos, 0.2), inline.error(0), 1e-12);
  }

  @Test
  void resamplingIsExactForADecayingWaveAndAddsNoWeight() {
    DataSet even = prepared(line(1000, 1100, 1200, 1300), Map.of("resample", "25"));
    assertEquals(13, even.size());
    for (int row = 0; row < even.size(); row++) {
      assertEquals(1000 + 25 * row, even.survey().source(row).centre().x(), 1e-9);
      assertEquals(0, even.value(row).minus(wave(1000 + 25 * row)).abs(), 1e-26);
      assertEquals(2e-15, even.error(row), 1e-28);
    }
  }

  @Test
  void theLargestOfTheErrorAndItsFloorsHolds() {
    DataSet data = line(1000, 8000);
    DataSet floored = prepared(data, Map.of("relative-error", "0.1", "magnetic-error-floor", "1"));
    assertEquals(1e-13 / Math.E, floored.error(0), 1e-27);
    assertEquals(1e-15, floored.error(1));
    assertEquals(3e-15, prepared(data, Map.of("error-floor", "3e-15")).error(1));
  }

  @Test
  void masksKeepTheirRowsAndAreLeftOutOfTheUnmaskedData() {
    DataSet data = line(500, 1000, 4000);
    var preparing = new Preparing(Map.of("min-offset", "800", "min-amplitude", "1e-13"));
    assertEquals(wave(500), preparing.unmasked(data, Progress.NONE).value(0));
    DataSet masked = preparing.masked(data);
    assertEquals(List.of(false, true, false), Stream.of(0, 1, 2).map(masked::hasValue).toList());
    assertEquals(1e-15, masked.error(0));
  }

  @Test
  void offsetsThatMaskEverythingAreRefusedAtOnce() {
    Map<String, String> settings = Map.of("min-offset", "2", "max-offset", "1");
    String said = assertThrows(InputException.class, () -> new Preparing(settings)).getMessage();
    assertTrue(said.contains("would mask everything"), said);
  }

  @Test
  void anotherStepRunsAtItsRank() {
    Map<String, String> settings = Map.of("gain", "2", "relative-error", "0.1");
    DataSet before =
        new Preparing(with(new Gain(250)), settings).unmasked(line(1000), Progress.NONE);
    DataSet after =
        new Preparing(with(new Gain(350)), settings).unmasked(line(1000), Progress.NONE);
    assertEquals(wave(1000).times(2), after.value(0));
    assertEquals(2e-13 / Math.E, before.error(0), 1e-27);
    assertEquals(1e-13 / Math.E, after.error(0), 1e-27);
  }

  @Test
  void anotherMaskRunsWithTheMasksWhateverItsRank() {
    var preparing =
        new Preparing(with(new Gain("gain", 1, true, new Gain(1).factor())), Map.of("gain", "0"));
    assertEquals(wave(1000), preparing.unmasked(line(1000), Progress.NONE).value(0));
    assertEquals(0, preparing.masked(line(1000)).value(0).abs());
  }

  @Test
  void aStepThatIsNotAskedForChangesAndRequiresNothing() {
    InstalledSteps steps = with(new Gain(250));
    assertTrue(steps.parameters().stream().noneMatch(Parameter::required));
    DataSet data = line(1000);
    assertSame(data, new Preparing(steps, Map.of("gain", " ")).unmasked(data, Progress.NONE));
  }

  @Test
  void aStepWhoseParameterIsTakenIsLeftOutAndReported() {
    InstalledSteps steps =
        with(new Gain("gain", 1, false, Parameter.number("error-floor", "", 0, 1, "A factor.")));
    var warnings = new ArrayList<String>();
    DataSet result =
        new Preparing(steps, Map.of("error-floor", "0.5"))
            .unmasked(line(1000), Progress.NONE.warningsTo(warnings::add));
    assertEquals(wave(1000), result.value(0));
    assertEquals(
        List.of(
            "The preparation step 'gain' is left out: another step has the parameter 'error-floor'."),
        warnings);
  }
}
