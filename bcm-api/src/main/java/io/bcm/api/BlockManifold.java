package io.bcm.api;

/**
 * A product of blocks with an exact block step, on which the solvers {@code bcm} and {@code bcm2}
 * work. A point is a row-major matrix σ, and a block is some consecutive rows of it. Each block
 * ranges over a set of its own, whatever the others are.
 *
 * @since 1.1.0
 */
public interface BlockManifold extends Manifold {
  /** Returns the rows of a point. Its columns follow from {@link #ambientDimension}. */
  int rows();

  /** Returns the rows of one block, which divide {@link #rows} and are at most 64. */
  int blockSize();

  /**
   * Moves one block to where its inner product with a field is largest. Both arrays hold just that
   * block's rows.
   *
   * @param index which block it is, counted from 0
   * @param field any finite matrix, perhaps 0; it must be left as it is
   * @param block a point of the block's set, which is overwritten; it may decide among equally good
   *     ones
   */
  void maximizeBlock(int index, double[] field, double[] block);
}
