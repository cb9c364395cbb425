package org.ohmbeam.workflow.internal.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;

/**
 * What it takes to repeat a run.
 *
 * @param command a line for a POSIX shell
 * @param hashes the SHA-256 of each input, by its path
 */
public record Provenance(String command, Map<String, String> hashes) {
  /**
   * The provenance of the {@code ohmbeam} command with these arguments. Inputs that cannot be read
   * again, such as pipes, are left out.
   */
  public static Provenance of(List<String> arguments, List<Path> inputs) {
    Map<String, String> hashes = new LinkedHashMap<>();
    inputs.stream()
        .filter(Files::isRegularFile)
        .forEach(file -> hashes.put(file.toString(), hash(file)));
    return new Provenance(
        Stream.concat(Stream.of("ohmbeam"), arguments.stream().map(Provenance::quoted))
            .collect(Collectors.joining(" ")),
        hashes);
  }

  /** The provenance of running a study into a folder. */
  public static Provenance ofStudy(Path study, Path folder) {
    return of(List.of("run", study.toString(), "--out", folder.toString()), List.of(study));
  }

  /** The same with more inputs. */
  Provenance reading(List<Path> inputs) {
    Map<String, String> all = new LinkedHashMap<>(hashes);
    all.putAll(of(List.of(), inputs).hashes);
    return new Provenance(command, all);
  }

  private static String quoted(String word) {
    return word.matches("[\\w./=:,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private static String hash(Path file) {
    try (var in =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    } catch (IOException e) {
      throw InputException.ofFile(file, e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
