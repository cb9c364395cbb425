package org.ohmbeam.core.internal.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.DepthProfile;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.internal.strike.Extruded;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.spi.Solver;

/** Values must come back as they were written, and every part of one must change its key. */
class CodecTest {
  private static final Vec3 AT = new Vec3(1, 2, 3);
  private static final Surface TOP =
      new Surface(
          new double[] {0, 1.5, 4}, new double[] {-1, 2}, new double[] {3, 4, 5, 3.3, 4.4, 5.5});
  private static final Box BOX =
      new Box(new Interval(0, 1), new Interval(2, 4), new Interval(5, 9), 17);
  private static final Layer AIR =
      new Layer("air é", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8));
  private static final Layer ROCK = new Layer("rock", TOP, new Resistivity(1, 2));

  @TempDir Path folder;

  private static Cube section(double azimuth, double rho) {
    var triangle = new CrossSection.Outline(new double[] {0, 9, 4}, new double[] {1, 1, 8});
    var section =
        new CrossSection(
            new Transect(azimuth, 5), List.of(triangle), new double[] {rho}, new double[] {4});
    return Extruded.cube(section, section.grid(8));
  }

  private static Surface profile(double azimuth) {
    var depths = new DepthProfile(new double[] {0, 3, 7}, new double[] {2, 5, 4});
    return Extruded.surface(new DepthProfile.Placed(new Transect(azimuth, 0), depths));
  }

  private static List<Shape> shapes() {
    var grid = new Grid(new double[] {0, 1, 3}, new double[] {0, 1}, new double[] {7, 8});
    var cube = new Cube(grid, new double[] {2, Double.NaN}, new double[] {3, Double.NaN});
    List<Vec3> corners = List.of(new Vec3(0, 0, 0), new Vec3(3, 0.1, 0), new Vec3(1, 2, 0));
    return List.of(
        BOX,
        new Box(BOX.x(), BOX.y(), BOX.depths(), 18),
        new Ellipsoid(BOX),
        new Prism(corners, new Interval(1, 2), 33),
        new Prism(corners, new Interval(1, 2), 34),
        new Lens(TOP, TOP.moved(new Vec3(0, 0, 1))),
        new Lens(TOP, TOP.moved(new Vec3(0, 0, 2))),
        cube,
        cube.endless(),
        section(30, 2),
        section(30, 3),
        section(40, 2),
        new Cube(grid, new double[] {2, Double.NaN}, new double[] {4, Double.NaN}));
  }

  /** Earths of which any two differ, most of them in one field alone. */
  private static List<Earth> earths() {
    var earths = new ArrayList<Earth>();
    for (Layer layer :
        List.of(
            ROCK,
            ROCK.as(Layer.Role.ROCK),
            ROCK.as(Layer.Role.WATER),
            ROCK.withTop(ROCK.top()),
            ROCK.withTop(5),
            ROCK.withResistivity(new Resistivity(1, 3)),
            ROCK.withResistivity(new Resistivity(2, 2)),
            new Layer("stone", TOP, ROCK.resistivity()),
            new Layer("rock", profile(90), ROCK.resistivity()),
            new Layer("rock", profile(40), ROCK.resistivity()),
            new Layer("rock", TOP.moved(new Vec3(1e-9, 0, 0)), ROCK.resistivity()))) {
      earths.add(new Earth(List.of(AIR, layer), List.of()));
    }
    for (Shape shape : shapes()) {
      for (Vec3 shift :
          List.of(
              new Vec3(0, 0, 0),
              new Vec3(1e-9, 0, 0),
              new Vec3(0, 1e-9, 0),
              new Vec3(0, 0, 1e-9))) {
        earths.add(
            new Earth(
                List.of(AIR, ROCK),
                List.of(new Body("b", shape.moved(shift), new Resistivity(3, 4)))));
      }
    }
    earths.add(new Earth(List.of(AIR, ROCK), List.of(new Body("c", BOX, new Resistivity(3, 4)))));
    earths.add(new Earth(List.of(AIR, ROCK), List.of(new Body("b", BOX, new Resistivity(3, 5)))));
    return earths;
  }

  private static List<Survey> surveys() {
    var source = new Source("T", AT, 4, 5, 6);
    var receiver = new Receiver("R", AT, 10, 11, 12);
    var near = new Vec3(1, 2, 3 + 1e-12);
    return Stream.of(
            Stream.of(
                    new Source("U", AT, 4, 5, 6),
                    source.movedTo(near),
                    new Source("T", AT, 0, 5, 6),
                    new Source("T", AT, 4, 0, 6),
                    new Source("T", AT, 4, 5, 0))
                .map(other -> new Survey.Builder().add(0.1, other, receiver, Component.Hy)),
            Stream.of(
                    new Receiver("S", AT, 10, 11, 12),
                    receiver.movedTo(near),
                    new Receiver("R", AT, 0, 11, 12),
                    new Receiver("R", AT, 10, 0, 12),
                    new Receiver("R", AT, 10, 11, 0))
                .map(other -> new Survey.Builder().add(0.1, source, other, Component.Hy)),
            Stream.of(
                new Survey.Builder().add(0.1, source, receiver, Component.Hy),
                new Survey.Builder().add(0.2, source, receiver, Component.Hy),
                new Survey.Builder().add(0.1, source, receiver, Component.Hx)))
        .flatMap(builders -> builders.map(Survey.Builder::build))
        .toList();
  }

  private <T> T sentAndReceived(ValueCodec<T> codec, T value) {
    ValueFile.write(folder.resolve("value"), out -> out.put(codec, value));
    return ValueFile.read(folder.resolve("value")).orElseThrow().get(codec);
  }

  @Test
  void valuesComeBackAsTheyWereWritten() {
    assertEquals(earths(), sentAndReceived(ValueCodec.EARTH.list(), earths()));
    assertEquals(surveys(), sentAndReceived(ValueCodec.SURVEY.list(), surveys()));
    Map<String, String> settings = Map.of("a", "b".repeat(70_000), "", "Ω");
    assertEquals(settings, sentAndReceived(ValueCodec.SETTINGS, settings));
    Survey survey = surveys().get(0);
    var solution =
        new Solver.Solution(
            DataSet.of(survey, row -> new Complex(1e-15, -0.1)).withErrors(row -> 0.5),
            List.of(new Merit("m", "M", 2, "s")));
    Solver.Solution back = sentAndReceived(ValueCodec.solution(survey), solution);
    assertEquals(
        List.of(new Complex(1e-15, -0.1), 0.5, solution.merits()),
        List.of(back.data().value(0), back.data().error(0), back.merits()));
  }

  @Test
  void everyFieldChangesTheKey() {
    assertEquals(earths().size(), earths().stream().map(InputKey::of).distinct().count());
    assertEquals(surveys().size(), surveys().stream().map(InputKey::of).distinct().count());
    assertNotEquals(
        InputKey.of(out -> out.text("ab").text("c")), InputKey.of(out -> out.text("a").text("bc")));
  }

  @Test
  void aDamagedFileIsNotBelieved() throws IOException {
    Path file = folder.resolve("value");
    ValueFile.write(file, out -> out.put(ValueCodec.EARTH, earths().get(0)));
    byte[] whole = Files.readAllBytes(file);
    for (int n = 0; n < whole.length; n++) {
      byte[] damaged = whole.clone();
      damaged[n] ^= 1;
      assertTrue(ValueFile.read(Files.write(file, damaged)).isEmpty(), "byte " + n);
      assertTrue(
          ValueFile.read(Files.write(file, Arrays.copyOf(whole, n))).isEmpty(), "cut at " + n);
    }
  }
}
