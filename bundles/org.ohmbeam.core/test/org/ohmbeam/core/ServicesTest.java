package org.ohmbeam.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.internal.provisional.Parallel;

class ServicesTest {
  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("study.ohm"), "old");
    AtomicFile.Bytes diskFull =
        out -> {
          out.write(new byte[200_000]);
          throw new IOException("No space left on device");
        };
    assertTrue(
        assertThrows(InputException.class, () -> AtomicFile.write(file, diskFull))
            .getMessage()
            .contains("No space"));
    assertEquals("old", Files.readString(file));
    assertArrayEquals(new String[] {"study.ohm"}, folder.toFile().list());
  }

  @Test
  void writingFollowsALink(@TempDir Path folder) throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    AtomicFile.write(link, out -> out.write('x'));
    assertEquals("x", Files.readString(real));
  }

  @Test
  void theFirstFailureOfALoopIsThrown() {
    IntConsumer failing =
        i -> {
          if (i >= 500) {
            throw new InputException("row " + i);
          }
        };
    assertEquals(
        "row 500",
        assertThrows(InputException.class, () -> Parallel.forEach(1000, Progress.NONE, "", failing))
            .getMessage());
  }

  @Test
  void loopsKeepToTheThreadsOfTheirPool() {
    var pool = new ForkJoinPool(1);
    List<Thread> threads =
        CompletableFuture.supplyAsync(
                () -> Parallel.map(1000, Progress.NONE, "", i -> Thread.currentThread()), pool)
            .join();
    pool.shutdown();
    assertEquals(1, new HashSet<>(threads).size());
  }
}
