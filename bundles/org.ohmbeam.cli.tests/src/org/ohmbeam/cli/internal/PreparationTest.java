package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/** Steps that prepare data, checked against modelling the prepared survey directly. */
class PreparationTest {
  private static final String STUDY =
      """
      <ohm:Study xmlns:ohm="urn:ohmbeam:study" formatVersion="1">
        <earth><layer name="sea" rhoH="0.3"/><layer name="rock" rhoH="1" top="1000"/></earth>
        <survey name="line" frequencies="0.25" components="Ex Ey">
          <towLine name="T" z="950" x1="-6000" y1="0" x2="-2000" y2="0" spacing="100"/>
          <station name="R" x="0" y="400" z="1000" azimuth="35"/>
        </survey>
        <survey name="even" frequencies="0.25" components="Ex Ey">
          <towLine name="T" z="950" x1="-6000" y1="0" x2="-2000" y2="0" spacing="250"/>
          <station name="R" x="0" y="400" z="1000"/>
        </survey>
        <simulation name="raw" survey="line"/>
        <preparation name="ready" data="raw">
          <set name="inline" value="true"/><set name="resample" value="250"/>
          <set name="max-offset" value="5000"/><set name="relative-error" value="0.03"/>
          <set name="error-floor" value="2e-15"/>
        </preparation>
        <simulation name="direct" survey="even"/>
      </ohm:Study>
      """;

  @TempDir Path folder;

  private DataSet part(String name) throws IOException {
    Path out = folder.resolve(name + ".csv");
    Run.ok("convert", Files.writeString(folder.resolve("s.ohm"), STUDY), out, "--part", name);
    return new Engine(Catalogue.installed(w -> fail(w))).readData(new Linked(out), Progress.NONE);
  }

  @Test
  void rotatedAndResampledDataAreThoseOfTheNewStations() throws IOException {
    DataSet ready = part("ready");
    DataSet direct = part("direct");
    assertEquals(17, ready.survey().sources().size());
    assertFalse(ready.survey().receiver(0).isRotated());
    for (int row = 0; row < ready.size(); row++) {
      assertEquals(ready.survey().source(row).centre().x() > -5000, ready.hasValue(row));
      if (ready.hasValue(row)) {
        assertEquals(0, ready.value(row).over(direct.value(row)).minus(Complex.ONE).abs(), 0.002);
        assertEquals(Math.max(2e-15, 0.03 * ready.value(row).abs()), ready.error(row), 1e-24);
      }
    }
    assertEquals(35, part("raw").survey().receiver(0).azimuth());
  }

  @Test
  void aFailedConversionChangesNothing() throws IOException {
    Path out = Files.writeString(folder.resolve("out.csv"), "kept");
    Path cut =
        Files.writeString(
            folder.resolve("cut.emdata"), "Format: EMData_2.2\n# CSEM Frequencies: 3\n0.25\n");
    Run.refused("cut.emdata, line 2", "convert", cut, out);
    assertEquals("kept", Files.readString(out));
  }
}
