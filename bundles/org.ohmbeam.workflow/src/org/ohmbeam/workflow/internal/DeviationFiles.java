package org.ohmbeam.workflow.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.workflow.internal.report.SummaryJson;

/**
 * Finds the deviation tables that belong to a background table. An inversion writes them beside its
 * background: those of B.csv are B-deviation-1.csv and so on. Such files outlive the background
 * that they were made for, so a manifest, B-deviations.sha256, lists the set with a checksum of
 * each table. It has the format of the command {@code sha256sum}.
 */
public record DeviationFiles(Path background) {
  /** Writes the manifest. The background and these tables must already be in their folder. */
  public void record(List<Path> deviations) {
    String lines =
        Stream.concat(Stream.of(background), deviations.stream())
            .map(file -> checksum(file) + "  " + file.getFileName() + "\n")
            .collect(Collectors.joining());
    AtomicFile.write(manifest(), out -> out.write(lines.getBytes(StandardCharsets.UTF_8)));
  }

  /** The tables that count. A warning says so if any are left out, or if no manifest lists them. */
  List<Path> find(Progress progress) {
    if (Files.isRegularFile(manifest())) {
      return listed(progress);
    }
    List<Path> present =
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(this::deviation)
            .takeWhile(Files::isRegularFile)
            .toList();
    if (present.isEmpty()) {
      return present;
    }
    // The first release wrote no manifest, but its summary says which tables were written together.
    List<Path> together =
        SummaryJson.tablesWrittenWith(background)
            .map(
                names ->
                    present.stream()
                        .filter(file -> names.contains(file.getFileName().toString()))
                        .toList())
            .orElse(present);
    progress.warn(
        together.isEmpty()
            ? "The deviation tables beside %s are from another run, and are left out."
                .formatted(background)
            : "%s deviation tables beside %s count as its uncertainty, but no manifest shows that they belong to it. If they are left over, delete them; otherwise invert again."
                .formatted(together.size(), background));
    return together;
  }

  private List<Path> listed(Progress progress) {
    List<String> sums;
    try {
      sums =
          Files.readAllLines(manifest()).stream()
              .filter(line -> !line.isBlank())
              .map(line -> line.split(" ")[0])
              .toList();
    } catch (IOException e) {
      throw InputException.ofFile(manifest(), e);
    }
    if (sums.isEmpty() || !sums.get(0).equals(checksum(background))) {
      progress.warn(
          "%s has changed since its deviation tables were written, so they are left out."
              .formatted(background));
      return List.of();
    }
    List<Path> files = IntStream.range(1, sums.size()).mapToObj(this::deviation).toList();
    for (int n = 0; n < files.size(); n++) {
      if (!checksum(files.get(n)).equals(sums.get(n + 1))) {
        throw new InputException(
            files.get(n) + ": this is not the table that " + manifest() + " lists; invert again");
      }
    }
    return files;
  }

  private Path deviation(int number) {
    return sibling("-deviation-" + number + ".csv");
  }

  private Path manifest() {
    return sibling("-deviations.sha256");
  }

  private Path sibling(String suffix) {
    return background.resolveSibling(
        String.valueOf(background.getFileName()).replaceFirst("\\.csv$", "") + suffix);
  }

  /** Carriage returns are not counted, since version control may add them on Windows. */
  private static String checksum(Path file) {
    try {
      byte[] bytes =
          new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1)
              .replace("\r", "")
              .getBytes(StandardCharsets.ISO_8859_1);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (IOException e) {
      throw InputException.ofFile(file, e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }
}
