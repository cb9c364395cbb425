import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.extension.Formats;

/** A target for Jazzer: any bytes must give content or a message. */
public final class Readers {
  private static final Formats FORMATS = Catalogue.installed(System.err::println).formats();

  private static final String FORMAT = System.getProperty("format");

  /** It lies among the samples, so that formats of two files find their other one. */
  private static final Path FILE = Path.of("target", "fuzz", FORMAT, "files", "input");

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    try {
      FORMATS.read(
          new Linked(Files.write(FILE, bytes), Map.of(Formats.FORMAT, FORMAT)), Progress.NONE);
    } catch (InputException e) {
      if (!e.getMessage().contains(FILE.toString())) {
        throw new AssertionError("The message does not name the file", e);
      }
    }
  }
}
