package org.ohmbeam.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicReference;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.workflow.internal.Engine;
import org.ohmbeam.workflow.internal.Version;
import org.ohmbeam.workflow.internal.cluster.Cluster;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * The command line. Its exit status is 0 on success, 2 for bad input and 1 for any other failure.
 */
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int FAILED = 1;

  /** Where a cluster's tasks go by default. It is removed once it is empty. */
  private static final Path TASKS = Path.of(".ohmbeam-tasks");

  /** The heading of the options that every command has. */
  static final String GENERAL = "General";

  private Main() {}

  public static void main(String[] args) {
    System.exit(
        execute(args, new PrintWriter(System.out, true), new PrintWriter(System.err, true)));
  }

  /** Runs one command, and returns its exit status. */
  public static int execute(String[] args, PrintWriter out, PrintWriter err) {
    var terminal = new Terminal(out, err);
    try {
      parseAndRun(args, out, err, terminal);
      return 0;
    } catch (ParameterException e) {
      terminal.fail(
          Typos.explain(e, List.of(args))
              + " See '"
              + e.getCommandLine().getCommandSpec().qualifiedName()
              + (List.of(args).contains("--method") ? " --method NAME" : "")
              + " --help'.");
      return BAD_INPUT;
    } catch (InputException | InvalidPathException e) {
      terminal.fail(String.valueOf(e.getMessage()));
      return e.getCause() instanceof IOException ? FAILED : BAD_INPUT;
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

  private static void parseAndRun(
      String[] args, PrintWriter out, PrintWriter err, Terminal terminal) {
    // The commands need the engine to declare their options, which only then choose its cluster.
    var cluster = new AtomicReference<Optional<Cluster>>(Optional.empty());
    Engine engine = new Engine(Catalogue.installed(terminal::warn)).on(cluster::get);
    List<Parameter> execution = Cluster.parameters(engine.catalogue());
    List<Command> commands = commands(engine, List.of(args));
    ParseResult parsed =
        parser(wanted(commands, args), execution).setOut(out).setErr(err).parseArgs(args);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return;
    }
    ParseResult chosen = parsed.subcommand();
    if (chosen == null) {
      throw new InputException("give a command; 'ohmbeam --help' lists them");
    }
    Command command =
        commands.stream()
            .filter(c -> c.name().equals(chosen.commandSpec().name()))
            .findFirst()
            .orElseThrow();
    var arguments = new Arguments(chosen);
    cluster.set(cluster(engine.catalogue(), arguments.given(execution)));
    run(command, arguments, terminal);
    cluster.get().ifPresent(Cluster::clean);
    cluster.get().ifPresent(used -> TASKS.toFile().delete());
  }

  /** The cluster that the options choose, or empty to solve on this machine. */
  private static Optional<Cluster> cluster(Catalogue catalogue, Map<String, String> options) {
    var settings = new HashMap<>(options);
    String executor = Objects.requireNonNullElse(settings.remove("executor"), Cluster.LOCAL);
    Optional<Cluster> cluster = Cluster.of(catalogue, executor, options, TASKS);
    if (cluster.isEmpty() && !settings.isEmpty()) {
      throw new InputException("a cluster's settings need --executor");
    }
    return cluster;
  }

  /**
   * The commands to declare to the parser. Declaring one takes time, so the others are left out if
   * the first argument names a command.
   */
  private static List<Command> wanted(List<Command> commands, String[] args) {
    List<Command> named =
        commands.stream()
            .filter(
                c ->
                    args.length > 0
                        && c.name().equals(args[0])
                        && !(c instanceof CompletionCommand))
            .toList();
    return named.isEmpty() ? commands : named;
  }

  private static CommandLine parser(List<Command> commands, List<Parameter> execution) {
    CommandSpec root = withHelp("ohmbeam");
    root.usageMessage()
        .customSynopsis("ohmbeam [STUDY.ohm]", "       ohmbeam COMMAND [OPTIONS]")
        .description("Models and steers CSEM surveys. Without a command, opens the workbench.");
    for (Command command : commands) {
      CommandSpec spec = withHelp(command.name());
      var usage = new Usage(spec);
      command.describe(usage);
      if (command.usesExecutor()) {
        execution.forEach(own -> usage.option(own.inGroup("Cluster")));
      }
      usage
          .option(Arguments.THREADS.inGroup(GENERAL))
          .option(Arguments.PROGRESS.inGroup(GENERAL))
          .groupOptions();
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

  /**
   * Runs the command in a fork-join pool of its own, so that every parallel loop obeys --threads.
   */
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

  private static List<Command> commands(Engine engine, List<String> args) {
    return List.of(
        new RunCommand(engine),
        new ForwardCommand(engine),
        new SteerCommand(engine, args),
        new ConvertCommand(engine),
        new InvertCommand(engine, args),
        ProspectCommand.appraise(engine),
        ProspectCommand.design(engine),
        new NewCommand(),
        new InfoCommand(engine),
        new CheckCommand(engine),
        new CompletionCommand(),
        new TaskCommand(engine));
  }
}
