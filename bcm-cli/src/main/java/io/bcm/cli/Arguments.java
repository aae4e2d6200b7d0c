package io.bcm.cli;

import io.bcm.api.internal.Setting;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A command's options and their values. A command asks for each of them twice: first to declare it,
 * and after parsing to get its value. That needs no reflection, which would double the time of a
 * short run.
 */
final class Arguments {
  /** Settings come after the other options in a help without headings. */
  private static final int SETTINGS_ORDER = 40;

  private final Map<String, Option> options = new LinkedHashMap<>();
  private final Map<String, Object> values = new HashMap<>();

  /** Takes the names with spaces between them. */
  boolean flag(String names, int order, String description) {
    return Boolean.TRUE.equals(
        ask(names, "", Boolean.class, order, description, Option.Use.OPTIONAL));
  }

  @Nullable Boolean negatableFlag(String name, int order, String description) {
    return ask(name, "", Boolean.class, order, description, Option.Use.NEGATABLE);
  }

  <T> @Nullable T optional(
      String name, String label, Class<T> type, int order, String description) {
    return ask(name, label, type, order, description, Option.Use.OPTIONAL);
  }

  /** Declares settings, and adds the texts of those that were given to a map. */
  void settings(List<Setting> wanted, Map<Setting, String> given) {
    for (Setting setting : wanted) {
      Object value =
          optional(
              "--" + setting.key(),
              setting.label,
              setting.kind.type,
              SETTINGS_ORDER + List.of(Setting.values()).indexOf(setting),
              setting.description);
      if (value != null) {
        given.put(setting, value.toString());
      }
    }
  }

  <T> T orElse(
      T fallback, String name, String label, Class<T> type, int order, String description) {
    return Objects.requireNonNullElse(optional(name, label, type, order, description), fallback);
  }

  /** Returns the placeholder while the option is being declared. */
  <T> T required(
      T placeholder, String name, String label, Class<T> type, int order, String description) {
    return Objects.requireNonNullElse(
        ask(name, label, type, order, description, Option.Use.REQUIRED), placeholder);
  }

  <T> T parameter(T placeholder, String label, Class<T> type, String description) {
    return required(placeholder, "", label, type, 0, description);
  }

  /** Returns no values while the parameter is being declared. */
  <T> List<T> parameters(String label, Class<T> type, String description) {
    options.put(label, new Option(List.of(), label, type, 0, description, Option.Use.SEVERAL));
    List<T> all = new ArrayList<>();
    for (Object value : (List<?>) values.getOrDefault(label, List.of())) {
      all.add(type.cast(value));
    }
    return all;
  }

  private <T> @Nullable T ask(
      String names, String label, Class<T> type, int order, String description, Option.Use use) {
    Option option =
        new Option(
            names.isEmpty() ? List.of() : List.of(names.split(" ")),
            label,
            type,
            order,
            description,
            use);
    options.put(option.key(), option);
    return type.cast(values.get(option.key()));
  }

  /** Returns the options in the order of their declaration. */
  Collection<Option> declared() {
    return options.values();
  }

  /** Takes the parsed values, by the options' keys. */
  void accept(Map<String, Object> parsed) {
    values.putAll(parsed);
  }
}
