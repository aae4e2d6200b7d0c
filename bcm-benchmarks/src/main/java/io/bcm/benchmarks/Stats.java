package io.bcm.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Summaries of measurements, and their table. */
final class Stats {
  private Stats() {}

  static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  static double geometricMean(List<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }

  static double seconds(Duration duration) {
    return duration.toNanos() / 1e9;
  }

  /** Prints a heading and the head of a Markdown table. */
  static void table(String heading, String... columns) {
    System.out.println(
        "\n### "
            + heading
            + "\n\n| "
            + String.join(" | ", columns)
            + " |\n|"
            + " --- |".repeat(columns.length));
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(Stats::cell).collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String cell(Object value) {
    if (!(value instanceof Double number)) {
      return value.toString();
    } else if (!Double.isFinite(number)) {
      return "–";
    }
    return number != 0 && Math.abs(number) < 1e-3
        ? String.format(Locale.ROOT, "%.1e", number)
        : new BigDecimal(number).round(new MathContext(3)).toPlainString();
  }
}
