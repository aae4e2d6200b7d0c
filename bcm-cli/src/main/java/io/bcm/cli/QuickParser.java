package io.bcm.cli;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Parses a command line that is plainly right, without loading picocli. Anything else is left to
 * the {@link FullParser}, which alone gives help and errors.
 */
final class QuickParser {
  private QuickParser() {}

  /** Returns the values by the options' keys, or nothing if there is any doubt. */
  static Optional<Map<String, Object>> parse(Arguments arguments, List<String> words) {
    Map<String, Option> byName = new HashMap<>();
    Deque<Option> parameters = new ArrayDeque<>();
    for (Option option : arguments.declared()) {
      for (String name : option.names()) {
        byName.put(name, option);
      }
      if (option.names().isEmpty()) {
        parameters.add(option);
      }
    }
    Map<String, Object> values = new HashMap<>();
    List<Object> several = new ArrayList<>();
    for (int at = 0; at < words.size(); at++) {
      boolean named = looksLikeOption(words.get(at));
      Option option = named ? byName.get(words.get(at)) : parameters.poll();
      if (option == null) {
        return Optional.empty();
      }
      boolean flag = option.label().isEmpty();
      at += named && !flag ? 1 : 0;
      Object value = at == words.size() ? null : convert(flag ? "" : words.get(at), option.type());
      if (value != null && option.use() == Option.Use.SEVERAL) {
        several.add(value);
        values.put(option.key(), several);
        parameters.add(option);
      } else if (value == null || values.put(option.key(), value) != null) {
        return Optional.empty();
      }
    }
    for (Option option : arguments.declared()) {
      boolean required = option.use() == Option.Use.REQUIRED || option.use() == Option.Use.SEVERAL;
      if (required && !values.containsKey(option.key())) {
        return Optional.empty();
      }
    }
    return Optional.of(values);
  }

  private static boolean looksLikeOption(String word) {
    return word.startsWith("-") && word.length() > 1;
  }

  private static @Nullable Object convert(String word, Class<?> type) {
    try {
      if (looksLikeOption(word)) {
        return null;
      } else if (type == Boolean.class) {
        return true;
      } else if (type == Double.class) {
        return Double.valueOf(word);
      } else if (type == Long.class) {
        return Long.valueOf(word);
      } else if (type == Integer.class) {
        return Integer.valueOf(word);
      } else if (type.isEnum()) {
        return constantNamed(word, type.getEnumConstants());
      }
      return type == Path.class ? Path.of(word) : type == String.class ? word : null;
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  private static @Nullable Object constantNamed(String word, Object[] constants) {
    for (Object constant : constants) {
      if (((Enum<?>) constant).name().equalsIgnoreCase(word)) {
        return constant;
      }
    }
    return null;
  }
}
