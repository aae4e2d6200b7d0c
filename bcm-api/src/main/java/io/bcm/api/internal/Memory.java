package io.bcm.api.internal;

import java.util.function.Supplier;

/** Refuses work that cannot fit the heap before any of it is allocated. */
public final class Memory {
  private static final double MEGABYTE = 1 << 20;

  private Memory() {}

  /** Judges by the heap's limit and not by its use, so that the answer is the same in every run. */
  public static double usableBytes() {
    return 0.9 * Runtime.getRuntime().maxMemory();
  }

  public static boolean fits(double bytes) {
    return bytes <= usableBytes();
  }

  public static void require(double bytes, String what) {
    if (!fits(bytes)) {
      throw new IllegalArgumentException(shortage(bytes, what));
    }
  }

  public static String shortage(double bytes, String what) {
    return what
        + " needs about "
        + Math.round(bytes / 0.9 / MEGABYTE)
        + " MB of memory, but the heap is limited to "
        + Math.round(Runtime.getRuntime().maxMemory() / MEGABYTE)
        + " MB (-Xmx)";
  }

  /** Returns what some work gives, or refuses it if it finds the heap full. */
  public static <T> T orRefuse(String what, Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError full) {
      throw exhausted(what, full);
    }
  }

  /** Returns the refusal of work that could not even begin, since others hold the heap. */
  public static IllegalArgumentException exhausted(String what, OutOfMemoryError cause) {
    return new IllegalArgumentException(
        what
            + " cannot begin: too little is free of the heap's "
            + Math.round(Runtime.getRuntime().maxMemory() / MEGABYTE)
            + " MB of memory (-Xmx)",
        cause);
  }
}
