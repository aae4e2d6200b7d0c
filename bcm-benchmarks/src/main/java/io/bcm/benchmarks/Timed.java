package io.bcm.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One whole process, run under GNU time and timeout.
 *
 * @param cutOff whether it was ended at the limit
 */
record Timed(double seconds, double megabytes, String output, boolean cutOff) {
  private static final int TIMED_OUT = 124;

  static Timed run(Path scratch, double limit, Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    Path memory = scratch.resolve("memory");
    Path output = scratch.resolve("output");
    List<String> words =
        new ArrayList<>(
            List.of(
                "/usr/bin/time",
                "-o",
                memory.toString(),
                "-f",
                "%M",
                "timeout",
                Double.toString(limit)));
    Arrays.stream(command).map(Object::toString).forEach(words::add);
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(output.toFile());
    // Where these are set, they keep OpenBLAS from its fastest kernels.
    builder.environment().keySet().removeAll(Set.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    builder.environment().putAll(environment);
    long began = System.nanoTime();
    int code = builder.start().waitFor();
    double seconds = (System.nanoTime() - began) / 1e9;
    List<String> report = Files.readAllLines(memory);
    String text = Files.readString(output, StandardCharsets.ISO_8859_1);
    if (code != 0 && code != TIMED_OUT && code != 3) {
      throw new IOException(
          words + " exited with " + code + ": " + text.substring(Math.max(0, text.length() - 500)));
    }
    return new Timed(
        seconds, Double.parseDouble(report.get(report.size() - 1)) / 1024, text, code == TIMED_OUT);
  }

  /** Returns the number after the last match of a pattern in the output, or NaN. */
  double number(String before) {
    Matcher found = Pattern.compile(before + "\\s*([-+]?\\d[-+.\\deE]*)").matcher(output);
    double number = Double.NaN;
    while (found.find()) {
      number = Double.parseDouble(found.group(1));
    }
    return number;
  }

  /** Returns the status in the JSON of a solve. */
  String status() {
    return output.replaceAll("(?s).*\"status\": \"(\\w+).*", "$1");
  }

  static Timed median(List<Timed> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(Timed::seconds))
        .toList()
        .get(runs.size() / 2);
  }
}
