package io.bcm.integrations.guice;

import io.bcm.api.Plugins;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * Reads options from properties. The keys are the command line's: {@code gap}, {@code feasibility},
 * {@code rank}, {@code seed}, {@code threads}, {@code time-limit} (seconds), {@code max-epochs},
 * {@code rule}, {@code oracle}, {@code over-relaxation}, {@code gradient-tolerance}, {@code
 * epsilon} and {@code delta}.
 */
public final class SolverProperties {
  private static final double DEFAULT_DELTA = 1e-6;

  /** Applied in this order, in which delta follows epsilon. */
  private static final Map<String, BiFunction<SolverOptions, String, SolverOptions>> SETTERS =
      new LinkedHashMap<>();

  static {
    SETTERS.put("gap", (options, value) -> options.withGap(number(value)));
    SETTERS.put("feasibility", (options, value) -> options.withFeasibility(number(value)));
    SETTERS.put("rank", (options, value) -> options.withRank(Integer.parseInt(value)));
    SETTERS.put("seed", (options, value) -> options.withSeed(Long.parseLong(value)));
    SETTERS.put("threads", (options, value) -> options.withThreads(Integer.parseInt(value)));
    SETTERS.put(
        "time-limit",
        (options, value) -> options.withTimeLimit(Duration.ofNanos((long) (1e9 * number(value)))));
    SETTERS.put("max-epochs", (options, value) -> options.withMaxEpochs(Long.parseLong(value)));
    SETTERS.put("rule", (options, value) -> options.withRule(Bcm.rule(value)));
    SETTERS.put(
        "oracle",
        (options, value) -> options.withOracle(Plugins.load(SecondOrderOracle.class).get(value)));
    SETTERS.put("over-relaxation", (options, value) -> options.withOverRelaxation(number(value)));
    SETTERS.put(
        "gradient-tolerance", (options, value) -> options.withGradientTolerance(number(value)));
    SETTERS.put("epsilon", (options, value) -> options.withGuarantee(number(value), DEFAULT_DELTA));
    SETTERS.put(
        "delta",
        (options, value) ->
            options.withGuarantee(
                options
                    .guarantee()
                    .orElseThrow(() -> new IllegalArgumentException("it needs epsilon"))
                    .epsilon(),
                number(value)));
  }

  private SolverProperties() {}

  /**
   * Returns the default options, changed by the properties whose keys begin with a prefix.
   *
   * @param prefix such as {@code "bcm."}; empty if every property is an option
   * @throws IllegalArgumentException naming a key that is unknown or whose value is bad
   */
  public static SolverOptions read(Properties properties, String prefix) {
    Map<String, String> given = new TreeMap<>();
    properties.stringPropertyNames().forEach(key -> given.put(key, properties.getProperty(key)));
    // stringPropertyNames leaves out values that were put as numbers.
    properties.forEach((key, value) -> given.put(key.toString(), value.toString()));
    for (String key : given.keySet()) {
      if (key.startsWith(prefix) && !SETTERS.containsKey(key.substring(prefix.length()))) {
        throw new IllegalArgumentException(
            "unknown key '"
                + key
                + "'; known: "
                + prefix
                + String.join(", " + prefix, SETTERS.keySet()));
      }
    }
    SolverOptions options = SolverOptions.defaults();
    for (Map.Entry<String, BiFunction<SolverOptions, String, SolverOptions>> setter :
        SETTERS.entrySet()) {
      String value = given.get(prefix + setter.getKey());
      try {
        options = value == null ? options : setter.getValue().apply(options, value.strip());
      } catch (IllegalArgumentException bad) {
        String cause =
            bad instanceof NumberFormatException
                ? "it is not a number of the right kind"
                : bad.getMessage();
        throw new IllegalArgumentException(
            "bad value '" + value + "' for '" + prefix + setter.getKey() + "': " + cause, bad);
      }
    }
    return options;
  }

  /** Unlike Double.parseDouble, this refuses NaN and suffixes such as the d of "30d". */
  private static double number(String value) {
    return new BigDecimal(value).doubleValue();
  }
}
