import java.nio.file.Path;

/** The 2.5D solver and its inversion, against MARE2DEM's demo. */
final class SectionChecks extends Checks {
  /** At y = 19.5 km the demo's resistor is 50 Ω·m in 1 Ω·m, between these depths in metres. */
  private static final double TOP = 2779;

  private static final double BOTTOM = 3082;
  private static final double SEABED = 1415;

  static void run() {
    check("MARE2DEM's demo, modelled", SectionChecks::modelled);
    if (all) {
      check("MARE2DEM's demo, inverted", SectionChecks::invertedDemo);
    }
  }

  /** A median of 0.5° is 0.87 % of the complex value, so that bound holds the amplitude too. */
  private static String modelled() throws Exception {
    Path demo = shared.resolve("samples/mare2dem/demo");
    Path expected = scratch.resolve("expected.csv");
    ohmbeam("convert", demo.resolve("Demo.0.resp"), expected);
    return compare(
        forward(demo.resolve("Demo.0.resistivity"), expected), expected, 1e-15, 0.0087, 0.03);
  }

  private static String invertedDemo() throws Exception {
    Path out =
        inverted(
            "mare2dem/demo/DemoSynthCSEM.emdata",
            "demo",
            "section",
            "air,,,,,,0,1e8,1e8\nsea,,,,,0,1500,0.3,0.3\nrock,,,,,1500,,1,1\n");
    double burial = (merit(out, "resistor_depth") - SEABED) / ((TOP + BOTTOM) / 2 - SEABED);
    double resistance = merit(out, "transverse_resistance") / (49 * (BOTTOM - TOP));
    return require(
        merit(out, "rms") <= 1.01 && Math.abs(burial - 1) < 0.1 && Math.abs(resistance - 1) < 0.25,
        "RMS %.2f; %.2f of the true burial depth, %.2f of the true transverse resistance"
            .formatted(merit(out, "rms"), burial, resistance));
  }
}
