package io.bcm.manifold.internal.kernel;

import io.bcm.api.internal.Log;
import java.util.Optional;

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
      Log.warn(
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
      Log.warn("BCM is using plain loops, as this JVM cannot run its vector kernels: " + error);
      return Kernels.plain();
    }
  }
}
