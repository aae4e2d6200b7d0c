package io.bcm.manifold.internal.kernel;

import java.util.Optional;
import java.util.ServiceLoader;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.SLF4JServiceProvider;

/** Loads the vector kernels by name, so that nothing else refers to the incubator module. */
final class KernelLoader {
  static final Kernels BEST = load();

  private KernelLoader() {}

  private static Kernels load() {
    if ("plain".equals(System.getProperty("bcm.kernels"))) {
      return Kernels.plain();
    }
    Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (vectors.isEmpty()) {
      hint(
          "BCM is using plain loops; start Java with --add-modules jdk.incubator.vector for the fast path");
      return Kernels.plain();
    }
    KernelLoader.class.getModule().addReads(vectors.get());
    try {
      return Class.forName(KernelLoader.class.getPackageName() + ".VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError error) {
      hint("BCM is using plain loops, as this JVM cannot run its vector kernels: " + error);
      return Kernels.plain();
    }
  }

  /** Without a backend SLF4J would print a warning of its own, and libraries are silent. */
  private static void hint(String message) {
    if (System.getProperty("slf4j.provider") != null
        || ServiceLoader.load(SLF4JServiceProvider.class, LoggerFactory.class.getClassLoader())
            .stream()
            .findAny()
            .isPresent()) {
      LoggerFactory.getLogger("io.bcm").info(message);
    }
  }
}
