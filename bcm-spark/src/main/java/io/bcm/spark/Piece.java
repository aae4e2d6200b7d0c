package io.bcm.spark;

import java.io.Serializable;

/**
 * A partition's part of a distributed computation. It is never changed, so Spark may cache and redo
 * it.
 */
abstract class Piece implements Serializable {
  private static final long serialVersionUID = 1;

  /** The own rows that neighbours receive, and their width. */
  final double[] rows;

  final int width;

  Piece(double[] rows, int width) {
    this.rows = rows;
    this.width = width;
  }

  /** Returns numbers whose sums over all partitions everyone receives. */
  double[] shares() {
    return new double[0];
  }
}
