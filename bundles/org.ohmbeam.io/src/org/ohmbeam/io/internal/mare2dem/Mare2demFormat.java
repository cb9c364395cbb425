package org.ohmbeam.io.internal.mare2dem;

import java.nio.file.Path;
import java.util.List;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Reading;

/**
 * Data and responses of MARE2DEM (Key 2016), versions 2.0 to 2.3, and of Occam1DCSEM (Key 2009).
 */
public final class Mare2demFormat extends FileFormat {
  static final Parameter STRIKE =
      Parameter.number(
              "strike",
              "°",
              -360,
              360,
              "The bearing of a MARE2DEM file's x axis, in place of that in its header.")
          .inGroup("Position on the map");
  static final Parameter ZONE =
      Parameter.text("zone", "The UTM zone of a MARE2DEM file, such as \"32 N\".")
          .labelled("UTM zone")
          .inGroup("Position on the map");

  public Mare2demFormat() {
    super(
        "mare2dem",
        "MARE2DEM or Occam1DCSEM data",
        FormatParameters.with(
            FormatParameters.both(FormatParameters.FIELDS, FormatParameters.PLACE),
            FormatParameters.COLUMN,
            STRIKE,
            ZONE));
  }

  @Override
  public double confidence(Path file) {
    return KeyedText.heads(file, "format", "em(data|resp).*") ? 0.9 : 0;
  }

  @Override
  public Content read(Reading reading) {
    KeyedText text = KeyedText.read(reading.file, reading.progress);
    if (!text.value("format").matches("(?i)em(data|resp)_(2\\.[0-3]|1\\.[0-2])")) {
      throw new InputException(
          "format '%s' cannot be read; EMData and EMResp 1.0 to 1.2 and 2.0 to 2.3 can"
              .formatted(text.value("format")));
    }
    return new Mare2demReader(reading, text).read();
  }

  @Override
  public List<String> extensions(Content content) {
    return content instanceof DataSet ? List.of("emdata", "data") : List.of();
  }

  @Override
  public List<Parameter> writerParameters() {
    return FormatParameters.with(
        FormatParameters.GEOREFERENCE, Mare2demOutput.PHASE, Mare2demOutput.TURN, ZONE);
  }

  @Override
  public void write(Content content, Path file, Settings settings, Progress progress) {
    Mare2demOutput.write((DataSet) content, file, settings, progress);
  }
}
