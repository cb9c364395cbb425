package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** One command, run as a user would, with what it printed. */
record Run(int status, String out, String err) {
  static Run of(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] args =
        Stream.of(arguments)
            .flatMap(
                a ->
                    a instanceof String words
                        ? Stream.of(words.split(" "))
                        : Stream.of(a.toString()))
            .toArray(String[]::new);
    int status = Main.execute(args, new PrintWriter(out), new PrintWriter(err));
    return new Run(status, out.toString(), err.toString());
  }

  /** Strings are split into words; paths are not. */
  static Run ok(Object... arguments) {
    Run run = of(arguments);
    assertEquals(0, run.status(), run.err());
    return run;
  }

  /** Asserts that the command is refused as bad input, for this reason and with no stack trace. */
  static void refused(String reason, Object... arguments) {
    Run run = of(arguments);
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().contains(reason), run.err());
    assertFalse(run.err().contains("\tat "), run.err());
  }
}
