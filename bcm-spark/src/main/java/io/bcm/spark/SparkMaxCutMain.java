package io.bcm.spark;

import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.Require;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkException;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The class for spark-submit. Its contract is its arguments, its JSON and its exit codes. */
public final class SparkMaxCutMain {
  private static final List<String> OPTIONS =
      List.of(
          "--format",
          "--gap",
          "--rank",
          "--seed",
          "--partitions",
          "--max-epochs",
          "--time-limit",
          "--checkpoint-dir");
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
    SolverOptions options =
        SolverOptions.defaults()
            .withGap(parsed(given, "--gap", Double::valueOf).orElse(1e-3))
            .withSeed(parsed(given, "--seed", Long::valueOf).orElse(1L))
            .withMaxEpochs(parsed(given, "--max-epochs", Long::valueOf).orElse(Long.MAX_VALUE));
    options = parsed(given, "--rank", Integer::valueOf).map(options::withRank).orElse(options);
    options =
        parsed(
                given,
                "--time-limit",
                text -> Duration.ofNanos((long) (1e9 * new BigDecimal(text).doubleValue())))
            .map(options::withTimeLimit)
            .orElse(options);
    OptionalInt partitions =
        parsed(given, "--partitions", Integer::valueOf)
            .map(OptionalInt::of)
            .orElse(OptionalInt.empty());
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

  private static <T> Optional<T> parsed(
      Map<String, String> given, String option, Function<String, T> parse) {
    try {
      return Optional.ofNullable(given.get(option)).map(parse);
    } catch (NumberFormatException bad) {
      throw new IllegalArgumentException(
          option + " needs a number, not '" + given.get(option) + "'", bad);
    }
  }
}
