package org.ohmbeam.io.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.io.internal.table.DataTableFormat;
import org.ohmbeam.io.internal.table.ModelTableFormat;

/** The data table and the model table, as people save them and with the faults that they make. */
class TablesTest {
  private static final String HEADER =
      "frequency,source,source_x,source_y,source_z,azimuth,dip,length,receiver,receiver_x,receiver_y,receiver_z,component,real,imag,error\n";
  private static final String DATA =
      HEADER
          + "0.25,Tø1,-6500.5,0,900,10,0,100,R1,-3000,20,1000,Ex,-2.5e-13,4.5e-14,1e-15\n"
          + "0.75,T2,-6400,0,900,10,0,100,R1,-3000,20,1000,Hy,1.25e-10,-3e-11,\n";
  private static final String MODEL = "name,x_min,x_max,y_min,y_max,z_min,z_max,rho_h,rho_v\n";

  @TempDir Path folder;

  private Content read(Format format, byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("table.csv"), bytes);
    assertTrue(format.confidence(file) > 0.5);
    return Samples.read(format, file);
  }

  private DataSet data(String text) throws IOException {
    return (DataSet) read(new DataTableFormat(), text.getBytes(StandardCharsets.UTF_8));
  }

  private Earth model(String rows) throws IOException {
    return (Earth) read(new ModelTableFormat(), (MODEL + rows).getBytes(StandardCharsets.UTF_8));
  }

  private String written(Format format, Content content) throws IOException {
    return Files.readString(Samples.write(format, content, folder.resolve("written.csv")));
  }

  private static void assertSample(DataSet data) {
    assertEquals(2, data.size());
    assertEquals(new Source("Tø1", new Vec3(-6500.5, 0, 900), 10, 0, 100), data.survey().source(0));
    assertEquals(List.of(new Receiver("R1", new Vec3(-3000, 20, 1000))), data.survey().receivers());
    assertEquals(List.of(0.25, 0.75), data.survey().frequencies());
    assertEquals(Component.Hy, data.survey().component(1));
    assertEquals(new Complex(-2.5e-13, 4.5e-14), data.value(0));
    assertEquals(1e-15, data.error(0));
    assertEquals(Double.NaN, data.error(1));
  }

  static Stream<String> savedForms() {
    return Stream.of(
        DATA,
        "\ufeff" + DATA.replace("\n", "\r\n"),
        DATA.replace(',', '\t'),
        DATA.replace(',', ';').replace('.', ','),
        "Line 4, processed\n\n" + DATA.replace("\n", "\n\n"),
        DATA.replace(",", " , "),
        DATA.replace("e-1", "D-1"),
        DATA.replace(HEADER, HEADER.toUpperCase(Locale.ROOT)).replace("Hy", "hy"),
        DATA.replace("\n", ",note\n"),
        DATA.strip());
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void aTableIsReadHoweverItWasSaved(String text) throws IOException {
    assertSample(data(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
  void otherEncodings(String charset) throws IOException {
    assertSample((DataSet) read(new DataTableFormat(), DATA.getBytes(charset)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "0.75,T2|-1,T2|line 3: frequency must be positive",
        "0.75,T2|#DIV/0!,T2|line 3: frequency: '#DIV/0!' is not a number",
        "Hy|Bz|line 3: 'Bz' is not a component",
        "-6400|west|line 3: source_x: 'west' is not a number",
        "-6400|-6,400|line 3: the row has 17 cells",
        "source_z|depth|line 1: the header has no column 'source_z'",
        "source_x|source_x (km)|must be in SI units",
        ",imag|,other|'real' and 'imag' must come together"
      })
  void aFaultIsNamedWithItsLine(String from, String to, String message) {
    String text = DATA.replace("-3e-11,", "-3e-11,1e-12").replace(from, to);
    String said = assertThrows(InputException.class, () -> data(text)).getMessage();
    assertTrue(said.contains("table.csv") && said.contains(message), said);
  }

  @Test
  void anyDataSurviveWritingAndReading() throws IOException {
    var random = new Random(1);
    List<String> names = List.of("=1+1", "a,b", "say \"x\"", "-7", "@x", "'=y", "Ω 1");
    var rows = new DataSet.Builder();
    for (int i = 0; i < 200; i++) {
      var point = new Vec3(1e4 * random.nextGaussian(), random.nextInt(99), random.nextDouble());
      String name = names.get(i % names.size());
      rows.add(
          random.nextDouble(),
          new Source(name, point, random.nextInt(360), 0, 100),
          new Receiver(name, point.times(2), i, -i, 0.5 * i),
          Component.values()[i % 6],
          i == 7 ? Complex.NAN : Complex.polar(Math.pow(10, -20 * random.nextDouble()), i),
          random.nextDouble());
    }
    DataSet original = rows.build();
    String text = written(new DataTableFormat(), original);
    assertFalse(text.contains(",=") || text.contains(",@"), "A name must not be a formula");
    DataSet back = data(text);
    assertEquals(original.survey(), back.survey());
    for (int row = 0; row < original.size(); row++) {
      assertEquals(original.value(row), back.value(row));
      assertEquals(original.error(row), back.error(row));
    }
  }

  @Test
  void damagedTablesGiveDataOrAMessage() throws IOException {
    var random = new Random(2);
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      byte[] bytes = DATA.getBytes(StandardCharsets.UTF_8);
      bytes[random.nextInt(bytes.length)] = (byte) "\",;\n.-e9 \0".charAt(random.nextInt(10));
      Path file =
          Files.write(
              folder.resolve("damaged.csv"),
              Arrays.copyOf(bytes, bytes.length - random.nextInt(30)));
      try {
        Samples.read(new DataTableFormat(), file);
      } catch (InputException e) {
        assertTrue(e.getMessage().contains("damaged.csv"), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 100);
  }

  @Test
  void laterRowsOfAModelCoverEarlierOnes() throws IOException {
    Earth earth =
        model(
            "rock,,,,,,,1,2\nsalt,-5,5,-7,7,500,3000,100,\nair,,,,,,0,1e8,\nsea,,,,,0,1000,0.3,\n");
    assertEquals(List.of("air", "sea", "rock"), earth.layers().stream().map(Layer::name).toList());
    assertEquals(Resistivity.isotropic(0.3), earth.resistivityAt(new Vec3(0, 0, 1000)));
    assertEquals(Resistivity.isotropic(100), earth.resistivityAt(new Vec3(0, 6, 1001)));
    assertEquals(new Resistivity(1, 2), earth.resistivityAt(new Vec3(6, 0, 1001)));
    String text = written(new ModelTableFormat(), earth);
    assertEquals(earth, model(text.substring(MODEL.length())));
  }

  @Test
  void aModelWithAGapIsRefused() {
    String said =
        assertThrows(InputException.class, () -> model("air,,,,,,0,1e8,\nrock,,,,,10,,1,\n"))
            .getMessage();
    assertTrue(said.contains("no layer covers z = 0 to 10"), said);
  }
}
