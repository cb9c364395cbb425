import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Holds the code to the two tables of docs/architecture.md: which bundle uses which, and who may
 * reach into whose internal packages. It also refuses a class name that is used twice, and a
 * package that has grown too large. Run it from the root of the repository.
 */
public final class Architecture {
  private static final String PREFIX = "org.ohmbeam.";
  private static final int MOST_CLASSES = 25;

  /** How many imports of other bundles' internal classes there may be. Lower it when they fall. */
  private static final int MOST_INTERNAL_IMPORTS = 685;

  private static final Pattern CLASS =
      Pattern.compile("org\\.ohmbeam\\.((?:[a-z0-9]+\\.)+)[A-Z]\\w*");
  private static final List<String> FAULTS = new ArrayList<>();

  public static void main(String[] args) throws IOException {
    Map<String, Set<String>> usedBundles = new TreeMap<>();
    Map<String, Set<String>> users = new TreeMap<>();
    Map<String, Set<String>> friends = new TreeMap<>();
    int imports = 0;
    for (Path folder : bundles()) {
      String bundle = folder.getFileName().toString().substring(PREFIX.length());
      readManifest(folder, usedBundles.computeIfAbsent(bundle, b -> new TreeSet<>()), friends);
      for (Path file : javaFiles(folder.resolve("src"))) {
        for (String name : foreignInternals(bundle, file)) {
          users.computeIfAbsent(name, p -> new TreeSet<>()).add(bundle);
          imports++;
        }
      }
    }
    // Test fragments and the users of provisional packages may be friends, but need no reason.
    friends.values().forEach(names -> names.removeIf(name -> name.endsWith(".tests")));
    friends.values().removeIf(Set::isEmpty);
    friends.keySet().removeIf(name -> name.endsWith(".provisional") || !name.contains(".internal"));
    Map<String, Set<String>> allowed = table("| Internal package |", 2);
    compare("has the friends", friends, allowed);
    // A friend need not import the package, since it can get its objects from another.
    users.forEach((name, bundles) -> bundles.removeAll(allowed.getOrDefault(name, Set.of())));
    users.values().removeIf(Set::isEmpty);
    compare("is used by", users, Map.of());
    compare("requires", usedBundles, table("| Bundle `org.ohmbeam.", 3));
    if (imports > MOST_INTERNAL_IMPORTS) {
      FAULTS.add(
          imports + " imports of other bundles' internals are more than " + MOST_INTERNAL_IMPORTS);
    }
    checkClasses();
    FAULTS.forEach(fault -> System.out.println("FAIL " + fault));
    if (!FAULTS.isEmpty()) {
      System.exit(1);
    }
    System.out.println(
        "ok   the layering holds, with " + imports + " imports of other bundles' internals");
  }

  private static List<Path> bundles() throws IOException {
    try (Stream<Path> all = Files.list(Path.of("bundles"))) {
      return all.filter(folder -> Files.isDirectory(folder.resolve("META-INF")))
          .filter(folder -> !folder.toString().endsWith(".tests"))
          .toList();
    }
  }

  private static List<Path> javaFiles(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(".java"))
          .filter(
              file ->
                  !file.toString()
                      .matches(".*([/\\\\](target|src-gen)[/\\\\].*|package-info.java)"))
          .toList();
    }
  }

  /**
   * The package of each internal class of another bundle that a file names. Provisional API is
   * free.
   */
  private static List<String> foreignInternals(String bundle, Path file) throws IOException {
    return CLASS
        .matcher(Files.readString(file))
        .results()
        .map(match -> match.group(1))
        .filter(name -> name.contains(".internal.") && !name.contains(".provisional."))
        .filter(name -> !name.startsWith(bundle + ".internal."))
        .map(name -> name.substring(0, name.length() - 1))
        .toList();
  }

  private static void readManifest(
      Path folder, Set<String> required, Map<String, Set<String>> friends) throws IOException {
    try (InputStream in = Files.newInputStream(folder.resolve("META-INF/MANIFEST.MF"))) {
      var headers = new Manifest(in).getMainAttributes();
      required.addAll(
          matches("org\\.ohmbeam\\.(?!wrapped)([a-z.]+)", headers.getValue("Require-Bundle")));
      Pattern.compile("org\\.ohmbeam\\.([a-z0-9.]+);x-friends:=\"([^\"]*)\"")
          .matcher(String.valueOf(headers.getValue("Export-Package")))
          .results()
          .forEach(
              export ->
                  friends.put(
                      export.group(1), matches("org\\.ohmbeam\\.([a-z.]+)", export.group(2))));
    }
  }

  /** The names in one column of a table, for each name in its first column. */
  private static Map<String, Set<String>> table(String header, int column) throws IOException {
    Map<String, Set<String>> rows = new TreeMap<>();
    Files.readAllLines(Path.of("docs/architecture.md")).stream()
        .dropWhile(line -> !line.startsWith(header))
        .takeWhile(line -> line.startsWith("|"))
        .skip(2)
        .map(line -> line.split("\\|"))
        .forEach(
            cells -> {
              matches("`([a-z0-9.]+)`", cells[1])
                  .forEach(name -> rows.put(name, matches("`([a-z.]+)`", cells[column])));
              if (cells[2].isBlank() || column == 2 && cells[3].isBlank()) {
                FAULTS.add("docs/architecture.md gives no job or reason for" + cells[1]);
              }
            });
    return rows;
  }

  private static Set<String> matches(String pattern, String text) {
    return new TreeSet<>(
        Pattern.compile(pattern)
            .matcher(String.valueOf(text))
            .results()
            .map(match -> match.group(1))
            .toList());
  }

  private static void compare(
      String relation, Map<String, Set<String>> actual, Map<String, Set<String>> stated) {

    var names = new TreeSet<>(actual.keySet());
    names.addAll(stated.keySet());
    for (String name : names) {
      if (!String.valueOf(actual.get(name)).equals(String.valueOf(stated.get(name)))) {
        FAULTS.add(
            "%s %s %s, but docs/architecture.md says %s"
                .formatted(
                    name,
                    relation,
                    actual.getOrDefault(name, Set.of()),
                    stated.containsKey(name) ? stated.get(name) : "nothing"));
      }
    }
  }

  private static void checkClasses() throws IOException {
    Map<String, Path> byName = new TreeMap<>();
    Map<Path, Integer> sizes = new TreeMap<>();
    for (Path file : javaFiles(Path.of("bundles"))) {
      Path other = byName.put(file.getFileName().toString(), file);
      if (other != null) {
        FAULTS.add(file + " has the name of " + other);
      }
      if (sizes.merge(file.getParent(), 1, Integer::sum) == MOST_CLASSES + 1) {
        FAULTS.add(
            file.getParent() + " has over " + MOST_CLASSES + " classes; split it by subject");
      }
    }
  }
}
