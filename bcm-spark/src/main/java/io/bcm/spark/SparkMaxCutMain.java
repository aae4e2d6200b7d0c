package io.bcm.spark;

import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Setting;
import io.bcm.api.internal.Settings;
import java.io.IOException;
import java.io.PrintStream;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkException;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The class for spark-submit. Its contract is its arguments, its JSON and its exit codes. */
public final class SparkMaxCutMain {
  private static final List<Setting> SETTINGS =
      List.of(Setting.GAP, Setting.RANK, Setting.SEED, Setting.MAX_EPOCHS, Setting.TIME_LIMIT);
  private static final List<String> OPTIONS =
      Stream.concat(
              SETTINGS.stream().map(setting -> "--" + setting.key()),
              Stream.of("--format", "--partitions", "--checkpoint-dir"))
          .toList();
  private static final String USAGE =
      "usage: INPUT OUTPUT, then any of " + String.join(", ", OPTIONS) + " with its value";

  private SparkMaxCutMain() {}

  /**
   * Reads Parquet, CSV or text, writes Parquet, prints one JSON object, and exits with 0, 2 or 3.
   */
  public static void main(String[] arguments) throws IOException {
    SparkSession session = SparkSession.builder().appName("bcm maxcut").getOrCreate();
    int code;
    try {
      code = run(session, List.of(arguments), System.out, System.err);
    } finally {
      session.stop();
    }
    // A cluster manager takes any call of exit for a failure.
    if (code != 0) {
      System.exit(code);
    }
  }

  static int run(SparkSession session, List<String> arguments, PrintStream out, PrintStream err)
      throws IOException {
    try {
      SparkMaxCut.requireClassic(session);
      return solve(session, arguments, out, err);
    } catch (IllegalArgumentException | AnalysisException refusal) {
      err.println("bcm: " + refusal.getMessage());
      return 2;
    } catch (SparkException failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (String.valueOf(cause.getMessage())
            .matches("(?s)(CSV header does not conform|Number of column in CSV header).*")) {
          err.println("bcm: the files' headers differ: " + cause.getMessage());
          return 2;
        }
      }
      String condition = String.valueOf(failure.getCondition());
      if (!condition.startsWith("FAILED_READ_FILE")
          && !String.valueOf(failure.getMessage()).contains("CANNOT_READ_FILE_FOOTER")) {
        throw new IllegalStateException(failure);
      }
      err.println(
          "bcm: "
              + arguments.get(0)
              + " could not be read (--format names its format): "
              + String.valueOf(failure.getMessage()).lines().findFirst().orElse(""));
      return 2;
    }
  }

  private static int solve(
      SparkSession session, List<String> arguments, PrintStream out, PrintStream err)
      throws IOException, AnalysisException, SparkException {
    Require.that(arguments.size() >= 2 && arguments.size() % 2 == 0, USAGE);
    Map<String, String> given = new HashMap<>();
    for (int k = 2; k < arguments.size(); k += 2) {
      Require.that(
          OPTIONS.contains(arguments.get(k)), "unknown option " + arguments.get(k) + "; " + USAGE);
      given.put(arguments.get(k), arguments.get(k + 1));
    }
    Map<Setting, String> texts = new EnumMap<>(Setting.class);
    for (Setting setting : SETTINGS) {
      Optional.ofNullable(given.get("--" + setting.key()))
          .ifPresent(text -> texts.put(setting, text));
    }
    SolverOptions options =
        new Settings("--", texts).applyTo(SparkMaxCut.DEFAULTS, Settings.discovered());
    OptionalInt partitions = partitionsOf(given.get("--partitions"));
    Path output = new Path(arguments.get(1));
    for (Path target : List.of(new Path(output, "sides"), new Path(output, "factor"))) {
      Require.that(
          !target.getFileSystem(session.sparkContext().hadoopConfiguration()).exists(target),
          target + " exists already");
    }
    Dataset<Row> edges =
        EdgeFiles.read(session, arguments.get(0), Optional.ofNullable(given.get("--format")));
    session
        .sparkContext()
        .setCheckpointDir(
            given.getOrDefault("--checkpoint-dir", new Path(output, "_checkpoints").toString()));
    try (SparkCut cut = SparkMaxCut.solve(edges, options, partitions, OptionalInt.empty())) {
      cut.warnings().forEach(warning -> err.println("bcm: warning: " + warning));
      cut.sides().write().parquet(new Path(output, "sides").toString());
      cut.factor().write().parquet(new Path(output, "factor").toString());
      out.println(
          "{\"status\": \""
              + cut.termination().name().toLowerCase(Locale.ROOT)
              + "\", \"sense\": \"max\", \"value\": "
              + cut.value()
              + ", \"bound\": "
              + cut.bound()
              + ", \"gap\": "
              + cut.gap()
              + ", \"objective\": "
              + cut.objective()
              + ", \"certificate\": \""
              + cut.certificateKind().name().toLowerCase(Locale.ROOT)
              + "\", \"rank\": "
              + cut.rank()
              + ", \"rounds\": "
              + cut.rounds()
              + "}");
      return cut.termination() == Termination.CERTIFIED ? 0 : 3;
    }
  }

  private static OptionalInt partitionsOf(@Nullable String text) {
    try {
      return text == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(text));
    } catch (NumberFormatException bad) {
      throw new IllegalArgumentException("--partitions needs a number, not '" + text + "'", bad);
    }
  }
}
