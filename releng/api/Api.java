import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ohmbeam.cli.internal.Main;
import org.ohmbeam.core.spi.Method;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * Lists what a release promises, a line each: exported classes and members, extension points,
 * methods with their parameters and choices, and commands with their flags. A line of the baseline
 * may never go, and a new one must be recorded.
 */
public final class Api {
  private static final Set<String> LINES = new TreeSet<>();

  public static void main(String[] args) throws Exception {
    try (Stream<Path> files = Files.list(Path.of(args[0]))) {
      for (Path file :
          files
              .filter(
                  f -> f.getFileName().toString().matches("org\\.ohmbeam\\.(?!wrapped).*\\.jar"))
              .toList()) {
        addBundle(file);
      }
    }
    addMethods();
    addCommands();
    Path file = Path.of(args[1]);
    var baseline = new TreeSet<>(Files.readAllLines(file));
    List<String> gone = baseline.stream().filter(line -> !LINES.contains(line)).toList();
    List<String> added = LINES.stream().filter(line -> !baseline.contains(line)).toList();
    // What an old type or method newly demands breaks those who extend or call it.
    List<String> demanded =
        added.stream()
            .filter(
                line ->
                    line.contains(": ")
                            && line.contains(" abstract ")
                            && baseline.stream()
                                .anyMatch(
                                    old ->
                                        old.startsWith(line.substring(0, line.indexOf(": ") + 2)))
                        || line.endsWith(" is required")
                            && baseline.contains(line.replaceFirst(" \\S+ is required", "")))
            .toList();
    gone.forEach(line -> System.out.println("FAIL promised, and gone: " + line));
    demanded.forEach(line -> System.out.println("FAIL newly demanded: " + line));
    boolean broken = gone.size() + demanded.size() > 0;
    if (!broken && args.length > 2) {
      Files.write(file, LINES);
    } else if (broken || !added.isEmpty()) {
      added.forEach(
          line ->
              System.out.println(
                  "FAIL new; if it is to be promised, run releng/api/check record: " + line));
      System.exit(1);
    }
    System.out.println("ok   " + LINES.size() + " promises hold");
  }

  private static void addMethods() {
    Catalogue catalogue = Catalogue.installed(System.err::println);
    Map.<String, List<? extends Method>>of(
            "solver",
            catalogue.solvers(),
            "analysis",
            catalogue.analyses(),
            "format",
            catalogue.formats().all(),
            "executor",
            catalogue.executors())
        .forEach(
            (kind, methods) ->
                methods.forEach(
                    method -> {
                      LINES.add(kind + " " + method.id());
                      method
                          .parameters()
                          .forEach(
                              p ->
                                  Stream.concat(
                                          Stream.of(p.required() ? " is required" : ""),
                                          p.choices().stream().map(c -> "=" + c))
                                      .forEach(
                                          more ->
                                              LINES.add(
                                                  kind + " " + method.id() + " " + p.id() + more)));
                    }));
  }

  private static void addCommands() {
    for (String command : List.of("run", "forward", "steer", "convert", "invert", "task")) {
      var help = new StringWriter();
      Main.execute(
          new String[] {command, "--help"}, new PrintWriter(help), new PrintWriter(System.err));
      Pattern.compile("(?m)^ {2,6}(-., )?(--[a-z0-9-]+)")
          .matcher(help.toString())
          .results()
          .forEach(flag -> LINES.add("command " + command + " " + flag.group(2)));
    }
  }

  private static void addBundle(Path file) throws Exception {
    try (var jar = new JarFile(file.toFile())) {
      String exports =
          Objects.toString(jar.getManifest().getMainAttributes().getValue("Export-Package"), "");
      List<String> packages =
          Stream.of(exports.replaceAll("\"[^\"]*\"", "").split(","))
              .map(String::strip)
              .filter(p -> !p.contains(";x-"))
              .toList();
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName().replace('/', '.');
        // An extension point whose contract is provisional is not promised.
        if (name.endsWith(".exsd")
            && !new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8)
                .contains(".provisional.")) {
          LINES.add("extension point " + name.split("\\.")[1]);
        }
        if (name.endsWith(".class")
            && packages.contains(name.replaceFirst("\\.[^.]*\\.class$", ""))) {
          addType(
              Class.forName(name.replaceFirst("\\.class$", ""), false, Api.class.getClassLoader()));
        }
      }
    }
  }

  private static void addType(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    String name = brief(type.getName());
    LINES.add(name + ": " + brief(type.toGenericString()));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .forEach(parent -> LINES.add(name + ": is a " + brief(parent.getTypeName())));
    Stream.of(type.getDeclaredFields())
        .filter(Api::isVisible)
        .forEach(field -> addMember(name, field.toGenericString()));
    Stream.concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
        .filter(Api::isVisible)
        .filter(m -> !m.getName().matches("equals|hashCode|toString"))
        .forEach(member -> addMember(name, member.toGenericString()));
  }

  private static void addMember(String type, String signature) {
    if (signature.contains(".internal.")) {
      throw new IllegalStateException("An internal type is exported in " + signature);
    }
    LINES.add(type + ": " + brief(signature).replace(type + ".", ""));
  }

  private static boolean isVisible(Member member) {
    return !member.isSynthetic()
        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static String brief(String text) {
    return text.replaceAll("java\\.(lang|util)\\.|org\\.ohmbeam\\.", "");
  }
}
