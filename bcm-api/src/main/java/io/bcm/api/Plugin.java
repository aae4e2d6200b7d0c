package io.bcm.api;

import java.util.ServiceLoader;

/** Something that {@link Plugins} finds through {@link ServiceLoader} and users choose by name. */
public interface Plugin {
  /** Returns the name, which is matched without regard to letter case. */
  String name();

  /** Returns one line for listings. */
  default String description() {
    return "";
  }
}
