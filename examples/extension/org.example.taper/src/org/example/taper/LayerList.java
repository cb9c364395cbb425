package org.example.taper;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** The word LAYERS, then a line with the top and the resistivity of each layer below the air. */
public final class LayerList implements Format {
  @Override
  public String id() {
    return "layer-list";
  }

  @Override
  public String title() {
    return "list of layers";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of();
  }

  @Override
  public double confidence(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(6), StandardCharsets.US_ASCII).equals("LAYERS") ? 1 : 0;
    } catch (IOException e) {
      return 0;
    }
  }

  @Override
  public Imported read(Path file, Settings settings, Progress progress) {
    var layers =
        new ArrayList<>(
            List.of(new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8))));
    int line = 1;
    try {
      for (String text : Files.readAllLines(file).stream().skip(1).toList()) {
        line++;
        String[] words = text.strip().split("\\s+");
        if (words.length == 2) {
          layers.add(
              new Layer(
                  "layer " + layers.size(),
                  Numbers.parse(words[0]),
                  Resistivity.isotropic(Numbers.parse(words[1]))));
        } else if (!text.isBlank()) {
          throw new InputException("a layer is a top and a resistivity");
        }
      }
      return new Imported(new Earth(layers, List.of()), List.of(layers.size() + " layers"));
    } catch (InputException e) {
      throw e.at(file + ", line " + line);
    } catch (IOException e) {
      throw InputException.ofFile(file, e);
    }
  }
}
