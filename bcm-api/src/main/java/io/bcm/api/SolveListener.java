package io.bcm.api;

/** Watches a solve. An exception from a listener ends the solve and reaches its caller. */
@FunctionalInterface
public interface SolveListener {
  /** Called on the solving thread, at the starting point and after every epoch. */
  void onProgress(Progress progress);
}
