package io.bcm.core.internal.state;

import io.bcm.api.Plugin;
import org.jspecify.annotations.Nullable;

/** A plugin without state, so that two of one class are equal. */
public abstract class BuiltIn implements Plugin {
  private final String name;
  private final String description;

  protected BuiltIn(String name, String description) {
    this.name = name;
    this.description = description;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof BuiltIn that && name.equals(that.name);
  }

  @Override
  public final int hashCode() {
    return name.hashCode();
  }

  @Override
  public final String toString() {
    return name;
  }
}
