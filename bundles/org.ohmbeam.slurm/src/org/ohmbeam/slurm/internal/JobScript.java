package org.ohmbeam.slurm.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the shell script of a job array, in which every path and argument is quoted. */
final class JobScript {
  private JobScript() {}

  /**
   * The words that all commands begin with stand once, since Slurm limits the size of a script.
   * While a task runs, the script touches its ".alive" file every two seconds.
   *
   * @param commands by the number of their task
   * @param first the number of the task that has the index 0 in the array
   */
  static String of(Path folder, SortedMap<Integer, List<String>> commands, int first) {
    List<String> any = commands.values().iterator().next();
    int shared =
        (int)
            IntStream.range(0, any.size())
                .takeWhile(
                    n ->
                        commands.values().stream()
                            .allMatch(own -> own.size() > n && own.get(n).equals(any.get(n))))
                .count();
    var cases = new StringBuilder();
    commands.forEach(
        (task, own) ->
            cases.append(
                "  %s) set -- %s ;;\n".formatted(task, quoted(own.subList(shared, own.size())))));
    return """
      #!/bin/sh
      folder=%s
      task=$((%s + ${SLURM_ARRAY_TASK_ID:-0}))
      case $task in
      %sesac
      # A network file system may show a new folder late.
      tries=0
      until cd "$folder" 2>/dev/null; do [ $((tries += 1)) -le 60 ] || exit 1; sleep 1; done
      exec >"$task.log" 2>&1
      while [ -d "$PWD" ] && touch "$task.alive"; do sleep 2; done &
      trap 'kill $! 2>/dev/null' EXIT
      # Where Slurm does not confine a job, Java would take the whole node's cores and memory for its own.
      cpus=${SLURM_CPUS_PER_TASK:-1}
      memory=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-$cpus}))}
      export JDK_JAVA_OPTIONS="-XX:ActiveProcessorCount=$cpus"
      [ "$memory" -lt 256 ] || JDK_JAVA_OPTIONS="$JDK_JAVA_OPTIONS -XX:MaxRAM=${memory}m"
      %s "$@" || { status=$?; echo "The task ended with status $status."; exit $status; }
      """
        .formatted(
            quoted(List.of(folder.toString())), first, cases, quoted(any.subList(0, shared)));
  }

  private static String quoted(List<String> words) {
    return words.stream()
        .map(word -> "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
