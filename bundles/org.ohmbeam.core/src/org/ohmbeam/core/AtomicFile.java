package org.ohmbeam.core;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file so that it holds either its old content or all of the new. */
public final class AtomicFile {
  /** Produces a file's bytes. */
  public interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  /** The system gives a program's start to about this many milliseconds. */
  private static final long CLOCK_SLACK = 1000;

  private AtomicFile() {}

  /**
   * Writes a temporary file beside the target and then renames it. Missing folders are created.
   * Throws {@link InputException} if the file cannot be written.
   */
  public static void write(Path file, Bytes bytes) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A pipe or a device cannot be replaced.
        try (var out = new BufferedOutputStream(Files.newOutputStream(file))) {
          bytes.writeTo(out);
        }
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), bytes);
      }
    } catch (IOException e) {
      throw InputException.ofFile(file, e);
    } catch (UncheckedIOException e) {
      throw InputException.ofFile(file, e.getCause());
    }
  }

  /** Deletes the temporary files in a folder that were last written before this program started. */
  public static void removeLeftovers(Path folder) throws IOException {
    long start =
        ProcessHandle.current().info().startInstant().map(Instant::toEpochMilli).orElse(0L);
    try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder, ".ohmbeam-*.part")) {
      for (Path part : parts) {
        if (part.toFile().lastModified() < start + CLOCK_SLACK) {
          Files.deleteIfExists(part);
        }
      }
    }
  }

  private static void replace(Path target, Bytes bytes) throws IOException {
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    if (!Files.isDirectory(target.getParent())) {
      Files.createDirectories(target.getParent());
    }
    String suffix = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path temporary = target.resolveSibling(".ohmbeam-" + suffix + ".part");
    // Ctrl-C skips the finally block below, so the temporary file is also deleted on exit.
    temporary.toFile().deleteOnExit();
    try {
      try (var channel =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        var out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        bytes.writeTo(out);
        out.flush();
        channel.force(false);
      }
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
