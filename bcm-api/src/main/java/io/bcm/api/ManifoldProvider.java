package io.bcm.api;

/** The plugin that makes a manifold of matrices, whose points are stored in row-major order. */
public interface ManifoldProvider extends Plugin {
  /**
   * Returns the manifold of the given shape.
   *
   * @param blockSize how many consecutive rows one constraint ties together
   * @throws IllegalArgumentException if the manifold has no such shape
   */
  Manifold create(int rows, int columns, int blockSize);
}
