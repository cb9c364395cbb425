import java.nio.file.Path;
import java.util.List;

/** Other programs' files: they import with their known facts, and their results are reproduced. */
final class SampleChecks extends Checks {
  /** A file, and what the import must say of it. */
  private static final String FACTS =
      """
      mare2dem/marlim/04tx013.emdata | 8527 complex data of Ey: 206 sources, 20 receivers, 6 freq | E 369275, N 7517812
      mare2dem/marlim/04tx013.topo | 411 points | 463.452087
      mare2dem/demo/Demo.0.resp | 1156 complex data of Ey: 25 sources, 25 receivers | Response
      mare2dem/demo/Demo.0.resistivity | 10 regions of 0.3 to 1e13
      mare2dem/demo/Demo.poly | 10 regions of 0.3 to 1e13
      mare2dem/demo/DemoSynthCSEM.emdata | 514 complex data
      mare2dem/demo/DemoSynthCSEM_MT.emdata | 514 complex data | skipped 1600 rows
      mare2dem/land/P5.emdata | 1076 complex data of Hz: 2 sources, 155 receivers, 10 freq | 33 data have an error
      mare2dem/land/L07_Tx1_Tx2_ByBz_47deg_masked.emdata | 4476 complex data | 7.46269 to 4096 Hz | bearing of 47
      mare2dem/land/Ball.emdata | 8204 complex data | 6 sources | 28 frequencies
      occam1d/dipole1d/RUNFILE | 40 sources, 1 receiver | 55 layers
      occam1d/canonical/data | 75 complex data of Ey: 1 source, 25 receivers, 3 freq
      occam1d/canonical/model.truth | 5 layers
      emg3d/GemPy-II.h5 | 100 × 100 × 102 cells, 0.3 to 1e8 | depth -500 to 7000
      emg3d/GemPy-II-survey-A.h5 | 183 complex data in 270 rows of Ex: 3 sources, 45 receivers
      ubc/True3D.con.gz | 45 × 48 × 91 cells, 75 to 100000 | depth -501.45807
      horizons/TillLayer.topo | 9013 points | 346.02213 to 455.51608
      horizons/topreek_nonrota.zmap.gz | 14338 of 42845 | 1554.6122 to 1932.127
      horizons/topreek_rota.fgr.gz | 71003 of 249854 | 1547.1963 to 1933.3654
      horizons/ijxyz1.dat | 2578 points | 1654.4211 to 16008.13
      horizons/bathy_line5_s2d_20240229.txt | 1145 points | 70.941068 to 6698.0681
      modem/mTrue.rho | 30 × 30 × 48 cells, 0.3 to 100 | x -10880 to 10876.03
      modem/d_05.dat | 768 complex data of Ey: 6 sources, 45 receivers, 3 freq
      modem/m1.ws | 21 × 28 × 11 cells, 33.315 to 1000.7
      segy/f3.sgy | 414 traces of 75 samples, from -10239 to 10827
      segy/Format1msb.sgy | 414 traces of 75 samples, from -10239 to 10827
      segy/ib_synth_iainb.segy | 121 traces of 501 samples, from -242.064 to 250
      las/F03-02.las.gz | 13 curves in 14069 rows | LLD: 3874 values, 0.193266 to 2353.8125
      las/sample_2.0_wrapped.las | 36 curves in 2 rows
      """;

  static void run() {
    FACTS
        .lines()
        .map(line -> List.of(line.split(" \\| ")))
        .forEach(facts -> check(facts.get(0), () -> imports(facts)));
    // Below the floor are the components that vanish on the line, and an Ez that is off by up to
    // 6e-4 from longer Hankel filters than the file's.
    check(
        "Dipole1D",
        () ->
            agrees(
                "occam1d/dipole1d/RUNFILE", "occam1d/dipole1d/Canonical.csem", 1e-18, 1e-7, 1e-4));
  }

  private static Path sample(String name) {
    return shared.resolve("samples").resolve(name);
  }

  private static String imports(List<String> facts) throws Exception {
    String said = ohmbeam("convert", sample(facts.get(0)), scratch.resolve("preview.png"));
    facts.stream()
        .skip(1)
        .forEach(fact -> require(said.contains(fact), fact + " is not in: " + said));
    return facts.get(1);
  }

  private static String agrees(
      String model, String data, double floor, double median, double most, String... options)
      throws Exception {
    Path expected = scratch.resolve("expected.csv");
    ohmbeam("convert", sample(data), expected);
    return compare(forward(sample(model), expected, options), expected, floor, median, most);
  }
}
