package io.bcm.integrations.guice;

import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import io.bcm.api.Plugin;
import io.bcm.api.SolverProvider;
import io.bcm.core.Bcm;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Provides the one instance of a discovered plugin, with its members injected. Guice's own scope
 * would make it eagerly in production, where a name that two plugins claim would then fail without
 * being asked for.
 */
final class DiscoveredPlugin<T extends Plugin> implements Provider<T> {
  private final Class<T> kind;
  private final String name;
  private final Provider<Set<NamedPlugins.Source>> sources;
  private final Provider<Injector> injector;
  private final AtomicReference<@Nullable T> made = new AtomicReference<>();

  /** Two plugins claim a name. */
  private static final class Clash extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Clash(String message) {
      super(message);
    }
  }

  DiscoveredPlugin(
      Class<T> kind,
      String name,
      Provider<Set<NamedPlugins.Source>> sources,
      Provider<Injector> injector) {
    this.kind = kind;
    this.name = name;
    this.sources = sources;
    this.injector = injector;
  }

  /** No lock is held while members are injected, since they may be other plugins. */
  @Override
  public T get() {
    if (made.get() == null) {
      T plugin = find();
      injector.get().injectMembers(plugin);
      made.compareAndSet(null, plugin);
    }
    return Objects.requireNonNull(made.get());
  }

  private T find() {
    Map<Class<?>, T> found = new LinkedHashMap<>();
    for (NamedPlugins.Source source : sources.get()) {
      source.load(kind).claiming(name).forEach(plugin -> found.put(plugin.getClass(), plugin));
    }
    // The default solver must not be hidden by a plugin that happens to share its name.
    if (kind == SolverProvider.class && name.equals("auto")) {
      found.keySet().removeIf(type -> !type.getName().startsWith(Bcm.class.getPackageName()));
    }
    if (found.size() != 1) {
      throw new Clash(
          "more than one " + kind.getSimpleName() + " is named '" + name + "': " + found.keySet());
    }
    return found.values().iterator().next();
  }

  /**
   * Returns an entry of a map. A module cannot know that another one's class loader claims the name
   * too, so that entry fails when it is used, and spares the others.
   */
  static <V> V orStandIn(Class<V> type, String name, Provider<V> named) {
    try {
      return named.get();
    } catch (ProvisionException failure) {
      if (!(failure.getCause() instanceof Clash clash)) {
        throw failure;
      }
      InvocationHandler failing =
          (proxy, method, arguments) ->
              switch (method.getName()) {
                case "name", "toString" -> name;
                case "hashCode" -> System.identityHashCode(proxy);
                case "equals" -> proxy == arguments[0];
                default -> throw new IllegalArgumentException(clash.getMessage());
              };
      return type.cast(
          Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, failing));
    }
  }
}
