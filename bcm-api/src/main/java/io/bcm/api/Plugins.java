package io.bcm.api;

import io.bcm.api.internal.Log;
import io.bcm.api.internal.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The plugins of one kind that {@link ServiceLoader} finds, by name. A plugin that fails to load is
 * recorded and hides no other. Immutable.
 *
 * @param <T> the kind of plugin
 */
public final class Plugins<T extends Plugin> {
  /** A class loader that fails in the same place for ever must not hang the search. */
  private static final int MAX_FAILURES = 100;

  /** Plugins are looked for again and again, and each failure is logged once for a class loader. */
  private static final Map<@Nullable ClassLoader, Set<String>> REPORTED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Class<T> kind;
  private final Map<String, List<T>> byName = new TreeMap<>();
  private final List<String> failures = new ArrayList<>();

  private Plugins(Class<T> kind) {
    this.kind = kind;
  }

  /** Finds the plugins that the thread's context class loader or BCM's own can see. */
  public static <T extends Plugin> Plugins<T> load(Class<T> kind) {
    return find(kind, Thread.currentThread().getContextClassLoader());
  }

  /** Finds the plugins that the given class loader or BCM's own can see. */
  public static <T extends Plugin> Plugins<T> load(Class<T> kind, ClassLoader loader) {
    return find(kind, Objects.requireNonNull(loader, "loader"));
  }

  private static <T extends Plugin> Plugins<T> find(Class<T> kind, @Nullable ClassLoader loader) {
    Plugins.class.getModule().addUses(kind);
    Plugins<T> plugins = new Plugins<>(kind);
    Set<Class<?>> seen = new HashSet<>();
    plugins.search(kind.getClassLoader(), seen);
    if (loader != null && !loader.equals(kind.getClassLoader())) {
      plugins.search(loader, seen);
    }
    plugins.warnOfFailures(loader);
    return plugins;
  }

  private void warnOfFailures(@Nullable ClassLoader loader) {
    for (String failure : failures) {
      if (REPORTED.computeIfAbsent(loader, key -> ConcurrentHashMap.newKeySet()).add(failure)) {
        Log.warn("a " + kind.getSimpleName() + " failed to load: " + failure);
      }
    }
  }

  private void search(@Nullable ClassLoader loader, Set<Class<?>> seen) {
    Iterator<T> found = ServiceLoader.load(kind, loader).iterator();
    int failed = 0;
    while (failed < MAX_FAILURES) {
      String culprit = "";
      try {
        if (!found.hasNext()) {
          return;
        }
        T plugin = found.next();
        culprit = plugin.getClass().getName() + ": ";
        if (seen.add(plugin.getClass())) {
          add(plugin);
        }
      } catch (ServiceConfigurationError | LinkageError | RuntimeException error) {
        failed++;
        String failure =
            culprit + error + (error.getCause() == null ? "" : " (" + error.getCause() + ")");
        if (!failures.contains(failure)) {
          failures.add(failure);
        }
      }
    }
  }

  private void add(T plugin) {
    String name = plugin.name().toLowerCase(Locale.ROOT);
    Require.that(!name.isBlank(), "the name is blank");
    List<T> namesakes = new ArrayList<>(byName.getOrDefault(name, List.of()));
    namesakes.add(plugin);
    byName.put(name, namesakes);
  }

  /**
   * Returns the plugin of a name.
   *
   * @throws IllegalArgumentException if there is none, listing the known names and the failures, or
   *     if there are several, naming their classes
   */
  public T get(String name) {
    List<T> namesakes = byName.get(name.toLowerCase(Locale.ROOT));
    if (namesakes == null) {
      throw new IllegalArgumentException(
          "unknown "
              + kind.getSimpleName()
              + " '"
              + name
              + "'; known: "
              + String.join(", ", byName.keySet())
              + (failures.isEmpty() ? "" : "; failed to load: " + String.join("; ", failures)));
    }
    if (namesakes.size() > 1) {
      throw new IllegalArgumentException(clash(name, namesakes));
    }
    return namesakes.get(0);
  }

  /**
   * Returns all plugins that claim a name, which is usually one or none.
   *
   * @since 1.1.0
   */
  public List<T> claiming(String name) {
    return List.copyOf(byName.getOrDefault(name.toLowerCase(Locale.ROOT), List.of()));
  }

  /** Returns every name in lower case, sorted, also those that are claimed twice. */
  public List<String> names() {
    return List.copyOf(byName.keySet());
  }

  /** Returns the plugins whose names are theirs alone, sorted by name. */
  public List<T> all() {
    List<T> all = new ArrayList<>();
    for (List<T> namesakes : byName.values()) {
      if (namesakes.size() == 1) {
        all.add(namesakes.get(0));
      }
    }
    return List.copyOf(all);
  }

  /** Returns a line for each plugin that failed to load, and for each name claimed twice. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>(failures);
    for (Map.Entry<String, List<T>> entry : byName.entrySet()) {
      if (entry.getValue().size() > 1) {
        problems.add(clash(entry.getKey(), entry.getValue()));
      }
    }
    return List.copyOf(problems);
  }

  private String clash(String name, List<T> namesakes) {
    return "more than one "
        + kind.getSimpleName()
        + " is named '"
        + name
        + "': "
        + namesakes.stream()
            .map(plugin -> plugin.getClass().getName())
            .collect(Collectors.joining(" and "));
  }
}
