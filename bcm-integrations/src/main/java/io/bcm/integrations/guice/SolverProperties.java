package io.bcm.integrations.guice;

import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Setting;
import io.bcm.api.internal.Settings;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;

/** Reads options from properties, whose keys are the settings of docs/guice.md. */
public final class SolverProperties {
  /** BCM's system properties, which share the usual prefix and are no settings. */
  private static final Set<String> OF_THE_JVM = Set.of("bcm.kernels", "bcm.terminal", "bcm.stderr");

  private SolverProperties() {}

  /**
   * Returns the default options, changed by the properties whose keys begin with a prefix. The
   * solver's name and the settings of a search are no part of these options; {@link
   * BcmModule#fromProperties} follows those too.
   *
   * @param prefix such as {@code "bcm."}; empty if every property is a setting
   * @throws IllegalArgumentException naming a key that is unknown or whose value is bad
   */
  public static SolverOptions read(Properties properties, String prefix) {
    return settingsOf(properties, prefix).applyTo(SolverOptions.defaults(), Settings.discovered());
  }

  static Settings settingsOf(Properties properties, String prefix) {
    Map<String, String> given = new TreeMap<>();
    properties.stringPropertyNames().forEach(key -> given.put(key, properties.getProperty(key)));
    // stringPropertyNames leaves out values that were put as numbers.
    properties.forEach((key, value) -> given.put(key.toString(), value.toString()));
    Map<String, Setting> known = new LinkedHashMap<>();
    for (Setting setting : Setting.values()) {
      known.put(prefix + setting.key(), setting);
    }
    Map<Setting, String> texts = new EnumMap<>(Setting.class);
    given.forEach(
        (key, text) -> {
          Setting setting = known.get(key);
          if (setting != null) {
            texts.put(setting, text);
          } else if (key.startsWith(prefix) && !OF_THE_JVM.contains(key)) {
            throw new IllegalArgumentException(
                "unknown key '" + key + "'; known: " + String.join(", ", known.keySet()));
          }
        });
    Settings settings = new Settings(prefix, texts);
    if (settings.has(Setting.DELTA) && !settings.has(Setting.EPSILON)) {
      throw settings.refusal(Setting.DELTA, new IllegalArgumentException("it needs epsilon"));
    }
    return settings;
  }
}
