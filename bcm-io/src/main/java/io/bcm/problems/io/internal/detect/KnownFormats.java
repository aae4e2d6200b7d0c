package io.bcm.problems.io.internal.detect;

import io.bcm.api.Plugins;
import io.bcm.problems.io.FileFormat;
import io.bcm.problems.io.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The formats that a reading can use. Two that share a name both take part in detection. */
final class KnownFormats {
  private final Plugins<FileFormat> found;
  private final Map<String, List<FileFormat>> byName = new TreeMap<>();

  KnownFormats(ReadOptions options) {
    Optional<ClassLoader> loader = options.classLoader();
    found =
        loader.isPresent()
            ? Plugins.load(FileFormat.class, loader.get())
            : Plugins.load(FileFormat.class);
    for (String name : found.names()) {
      byName.put(name, found.claiming(name));
    }
    for (FileFormat added : options.formats()) {
      byName.put(added.name().toLowerCase(Locale.ROOT), List.of(added));
    }
  }

  List<FileFormat> all() {
    List<FileFormat> all = new ArrayList<>();
    for (List<FileFormat> namesakes : byName.values()) {
      all.addAll(namesakes);
    }
    return all;
  }

  /** Returns the one format of a name, or the one among several that gives a type. */
  FileFormat get(String name, Class<?> type) {
    List<FileFormat> namesakes = byName.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
    List<FileFormat> usable =
        namesakes.size() == 1
            ? namesakes
            : namesakes.stream().filter(format -> format.provides(type)).toList();
    return usable.size() == 1 ? usable.get(0) : found.get(name);
  }
}
