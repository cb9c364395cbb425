package org.ohmbeam.io.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.io.internal.mare2dem.Mare2demFormat;

class Mare2demTest {
  private static final String FILE =
      """
      Format: EMData_2.2
      ! A comment
      Phase Convention: lag
      Reciprocity Used: no
      # CSEM Frequencies: 2
      0.25
      0.75
      # Transmitters: 1
      ! X Y Z Azimuth Dip Length Type Name
      0 100 950 90 0 250 edipole TX01
      # CSEM Receivers: 2
      0 3000 1000 0 0 0 0 RX01
      0 4000 1010 30 0 0 0 RX02
      # Data: 7
      3 1 1 1 2e-13 1e-14
      4 1 1 1 3e-13 1e-14
      28 2 1 2 -13 0.01
      24 2 1 2 90 1.3193
      11 1 1 1 4e-16 2e-17
      12 1 1 1 -8e-16 2e-17
      5 1 1 1 1e-14 1e-15
      """;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private DataSet read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("line.emdata"), text);
    assertTrue(new Mare2demFormat().confidence(file) > 0.5);
    return (DataSet) Samples.read(new Mare2demFormat(), file, warnings::add);
  }

  @Test
  void lagBecomesLeadAndBBecomesH() throws IOException {
    DataSet data = read(FILE);
    assertEquals(3, data.size());
    assertEquals(new Source("TX01", new Vec3(0, 100, 950), 90, 0, 250), data.survey().source(0));
    assertEquals(Component.Ey, data.survey().component(0));
    assertEquals(new Complex(2e-13, -3e-13), data.value(0));
    assertEquals(1e-14, data.error(0));
    assertEquals(0, data.value(1).minus(new Complex(0, -1e-13)).abs(), 1e-25);
    assertEquals(0.023026e-13, data.error(1), 1e-19);
    assertEquals(30, data.survey().receiver(1).azimuth());
    assertEquals(Component.Hx, data.survey().component(2));
    assertEquals(8e-16 / (4e-7 * Math.PI), data.value(2).im(), 1e-20);
    assertTrue(
        warnings.get(0).contains("skipped 1 rows that lack their other part"), warnings.toString());
  }

  @Test
  void leadIsKept() throws IOException {
    assertEquals(new Complex(2e-13, 3e-13), read(FILE.replace("lag", "lead")).value(0));
  }

  @Test
  void reciprocalDataAreSwappedBack() throws IOException {
    Survey survey = read(FILE.replace("Used: no", "Used: yes")).survey();
    assertEquals(new Source("RX01", new Vec3(0, 3000, 1000), 90, 0, 0), survey.source(0));
    assertEquals(new Vec3(0, 100, 950), survey.receiver(0).position());
    assertEquals(new Vec3(0, 1, 0), survey.receiver(0).axis(survey.component(0)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "Data: 7|Data: 2000000000|line 14: '# Data' announces 2000000000 rows, but 7 follow",
        "3 1 1 1|3 1 1 9|line 15: there is no receiver 9",
        "5 1 1 1|77 1 1 1|line 21: 77 is not a MARE2DEM data type",
        "lag|late|not lag or lead",
        "EMData_2.2|EMData_9.0|cannot be read"
      })
  void aFaultIsNamedWithItsLine(String from, String to, String message) {
    String said =
        assertThrows(InputException.class, () -> read(FILE.replace(from, to))).getMessage();
    assertTrue(said.contains(message), said);
  }
}
