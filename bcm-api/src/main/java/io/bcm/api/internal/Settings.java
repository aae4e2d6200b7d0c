package io.bcm.api.internal;

import io.bcm.api.Plugin;
import io.bcm.api.Plugins;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The values of the {@link Setting}s that a user gave. Errors name a setting as that user wrote it.
 * Immutable.
 */
public final class Settings {
  public static final Settings NONE = new Settings("", Map.of());

  private static final double DEFAULT_DELTA = 1e-6;

  /**
   * Finds a plugin by its name, or throws an {@link IllegalArgumentException} that lists the known
   * ones.
   */
  public interface Finder {
    <T extends Plugin> T find(Class<T> kind, String name);
  }

  private final String prefix;
  private final Map<Setting, String> texts = new EnumMap<>(Setting.class);
  private final Map<Setting, Object> values = new EnumMap<>(Setting.class);

  /** Parses texts whose keys were written after a prefix, such as "--" or "bcm.". */
  public Settings(String prefix, Map<Setting, String> given) {
    this.prefix = prefix;
    texts.putAll(given);
    for (Map.Entry<Setting, String> entry : texts.entrySet()) {
      try {
        values.put(entry.getKey(), entry.getKey().parse(entry.getValue().strip()));
      } catch (IllegalArgumentException bad) {
        throw refusal(entry.getKey(), bad);
      }
    }
  }

  /** Returns a complaint about a value, with the setting's name. */
  public IllegalArgumentException refusal(Setting setting, IllegalArgumentException cause) {
    return new IllegalArgumentException(
        "bad value '"
            + texts.get(setting)
            + "' for '"
            + prefix
            + setting.key()
            + "': "
            + cause.getMessage(),
        cause);
  }

  public boolean has(Setting setting) {
    return values.containsKey(setting);
  }

  public boolean isOn(Setting flag) {
    return Boolean.TRUE.equals(values.get(flag));
  }

  /** Returns a value. Seconds are a Duration, bytes a Long, and others of their kind's type. */
  public <T> Optional<T> get(Setting setting, Class<T> type) {
    return Optional.ofNullable(type.cast(values.get(setting)));
  }

  /** Returns the plugin that {@link Setting#SOLVER} names. */
  public Optional<SolverProvider> solver(Finder plugins) {
    try {
      return values.get(Setting.SOLVER) instanceof String name
          ? Optional.of(plugins.find(SolverProvider.class, name))
          : Optional.empty();
    } catch (IllegalArgumentException unknown) {
      throw refusal(Setting.SOLVER, unknown);
    }
  }

  /** Returns options, changed by the settings of a relaxation. */
  public SolverOptions applyTo(SolverOptions given, Finder plugins) {
    SolverOptions options = given;
    for (Map.Entry<Setting, Object> entry : values.entrySet()) {
      try {
        options = with(options, entry.getKey(), entry.getValue(), plugins);
      } catch (IllegalArgumentException bad) {
        throw refusal(entry.getKey(), bad);
      }
    }
    return options;
  }

  private static SolverOptions with(
      SolverOptions options, Setting setting, Object value, Finder plugins) {
    return switch (setting) {
      case GAP -> options.withGap((Double) value);
      case FEASIBILITY -> options.withFeasibility((Double) value);
      case TIME_LIMIT -> options.withTimeLimit((Duration) value);
      case SEED -> options.withSeed((Long) value);
      case THREADS -> options.withThreads((Integer) value);
      case MEMORY_LIMIT -> options.withMemoryLimit((Long) value);
      case PROOFS_ONLY -> options.withProofsOnly((Boolean) value);
      case CUT_OFF -> options.withCutOff((Double) value);
      case RULE -> options.withRule(plugins.find(SelectionRule.class, (String) value));
      case ORACLE -> options.withOracle(plugins.find(SecondOrderOracle.class, (String) value));
      case RANK -> options.withRank((Integer) value);
      case MAX_EPOCHS -> options.withMaxEpochs((Long) value);
      case OVER_RELAXATION -> options.withOverRelaxation((Double) value);
      case GRADIENT_TOLERANCE -> options.withGradientTolerance((Double) value);
      case EPSILON -> options.withGuarantee((Double) value, DEFAULT_DELTA);
      case DELTA ->
          options.guarantee().isEmpty()
              ? options
              : options.withGuarantee(options.guarantee().get().epsilon(), (Double) value);
      case SEARCH_TIME, EXACT, SOLUTIONS, SOLVER -> options;
    };
  }

  /** Returns the finder of the plugins that the context class loader or BCM's own can see. */
  public static Finder discovered() {
    return new Finder() {
      @Override
      public <T extends Plugin> T find(Class<T> kind, String name) {
        return Plugins.load(kind).get(name);
      }
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }
}
