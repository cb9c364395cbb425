package org.ohmbeam.cli.internal;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.workflow.internal.Catalogue;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.Version;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command line. Exit status: 0 done, 2 bad input, 1 anything else. */
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int FAILED = 1;

  private Main() {}

  public static void main(String[] args) {
    System.exit(
        execute(args, new PrintWriter(System.out, true), new PrintWriter(System.err, true)));
  }

  /** Runs one command, and returns its exit status. */
  public static int execute(String[] args, PrintWriter out, PrintWriter err) {
    var terminal = new Terminal(out, err);
    try {
      var engine = new Engine(Catalogue.installed(terminal::warn));
      List<Command> commands =
          List.of(
              new RunCommand(engine),
              new ForwardCommand(engine),
              new SteerCommand(engine, List.of(args)),
              new ConvertCommand(engine),
              new InvertCommand(engine, List.of(args)));
      ParseResult parsed = parser(commands).setOut(out).setErr(err).parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      }
      ParseResult chosen = parsed.subcommand();
      if (chosen == null) {
        throw new InputException("give a command: run, forward, steer, convert or invert");
      }
      Command command =
          commands.stream()
              .filter(c -> c.name().equals(chosen.commandSpec().name()))
              .findFirst()
              .orElseThrow();
      run(command, new Arguments(chosen), terminal);
      return 0;
    } catch (ParameterException e) {
      terminal.fail(
          e.getMessage()
              + ". See '"
              + e.getCommandLine().getCommandSpec().qualifiedName()
              + (List.of(args).contains("--method") ? " --method NAME" : "")
              + " --help'.");
      return BAD_INPUT;
    } catch (InputException | InvalidPathException e) {
      terminal.fail(String.valueOf(e.getMessage()));
      return BAD_INPUT;
    } catch (ArithmeticException e) {
      terminal.fail(String.valueOf(e.getMessage()));
      return FAILED;
    } catch (OutOfMemoryError e) {
      terminal.fail("out of memory; allow more with, for example, OHMBEAM_JAVA_OPTS=-Xmx16g");
      return FAILED;
    } catch (RuntimeException e) {
      terminal.fail("a fault in Ohmbeam or in an extension:");
      e.printStackTrace(err);
      return FAILED;
    } finally {
      terminal.close();
    }
  }

  private static CommandLine parser(List<Command> commands) {
    CommandSpec root = withHelp("ohmbeam");
    root.usageMessage()
        .customSynopsis("ohmbeam [STUDY.ohm]", "       ohmbeam COMMAND [OPTIONS]")
        .description("Models and steers CSEM surveys. Without a command, opens the workbench.");
    for (Command command : commands) {
      CommandSpec spec = withHelp(command.name());
      command.describe(new Usage(spec));
      new Usage(spec).option(Arguments.THREADS).option(Arguments.PROGRESS);
      root.addSubcommand(command.name(), spec);
    }
    // A name that starts with "@" is a name, not a file of more arguments.
    return new CommandLine(root).setExpandAtFiles(false);
  }

  private static CommandSpec withHelp(String name) {
    CommandSpec spec = CommandSpec.create().name(name).mixinStandardHelpOptions(true);
    spec.versionProvider(() -> new String[] {"Ohmbeam " + Version.get()});
    spec.usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100)
        .longOptionsMaxWidth(30);
    return spec;
  }

  /** Runs in a pool of its own, to whose threads all parallel loops keep. */
  private static void run(Command command, Arguments arguments, Terminal terminal) {
    Settings common = arguments.common();
    terminal.showProgress(common.text(Arguments.PROGRESS));
    int threads =
        (int) common.number(Arguments.THREADS, Runtime.getRuntime().availableProcessors());
    var pool = new ForkJoinPool(threads);
    try {
      CompletableFuture.runAsync(() -> command.run(arguments, terminal), pool).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdown();
    }
  }
}
