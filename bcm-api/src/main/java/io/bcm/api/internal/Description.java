package io.bcm.api.internal;

import io.bcm.api.Plugin;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A {@code toString} of options, which leaves out those that are not set. */
public final class Description {
  private final StringJoiner parts;

  public Description(String type) {
    parts = new StringJoiner(", ", type + "[", "]");
  }

  /**
   * Adds a value, or that of an optional if it has one. A flag shows only its name, if it is on.
   */
  public Description add(String name, @Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return add(name, optional.orElse(null));
    } else if (value instanceof OptionalInt optional) {
      return optional.isPresent() ? add(name, optional.getAsInt()) : this;
    } else if (value instanceof OptionalLong optional) {
      return optional.isPresent() ? add(name, optional.getAsLong()) : this;
    } else if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? add(name, optional.getAsDouble()) : this;
    } else if (value instanceof Boolean on) {
      return on ? append(name) : this;
    } else if (value instanceof Duration time) {
      return append(name + " " + (time.getSeconds() + time.getNano() / 1e9) + " s");
    }
    return value == null
        ? this
        : append(name + " " + (value instanceof Plugin plugin ? plugin.name() : value));
  }

  /** Adds a number unless it has its usual value. */
  public Description addUnless(long usual, String name, long value) {
    return value == usual ? this : add(name, value);
  }

  private Description append(String part) {
    parts.add(part);
    return this;
  }

  @Override
  public String toString() {
    return parts.toString();
  }
}
