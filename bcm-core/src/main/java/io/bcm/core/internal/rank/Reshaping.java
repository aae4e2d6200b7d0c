package io.bcm.core.internal.rank;

/** A change of a factor's columns, which anything that shares them must follow. */
@FunctionalInterface
public interface Reshaping {
  /** Returns a padded matrix of so many rows in the new columns. */
  double[] of(double[] matrix, int rows);
}
