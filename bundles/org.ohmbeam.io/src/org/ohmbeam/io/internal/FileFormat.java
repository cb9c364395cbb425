package org.ohmbeam.io.internal;

import java.nio.file.Path;
import java.util.List;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The base of the built-in formats. It holds their names and parameters, and puts the file's name
 * in front of every fault.
 */
public abstract class FileFormat implements Format {
  private final String id;
  private final String title;
  private final List<Parameter> parameters;

  public FileFormat(String id, String title, List<Parameter> parameters) {
    this.id = id;
    this.title = title;
    this.parameters = parameters;
  }

  @Override
  public final String id() {
    return id;
  }

  @Override
  public final String title() {
    return title;
  }

  @Override
  public final List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public final Imported read(Path file, Settings settings, Progress progress) {
    var reading = new Reading(file, settings, progress);
    try {
      return reading.finish(read(reading));
    } catch (InputException e) {
      throw String.valueOf(e.getMessage()).startsWith(file.toString()) ? e : e.at(file.toString());
    }
  }

  /** Reads the file and converts its content to Ohmbeam's conventions. */
  public abstract Content read(Reading reading);
}
