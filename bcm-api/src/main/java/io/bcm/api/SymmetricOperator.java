package io.bcm.api;

/** A symmetric linear map on vectors of one length, or on a subspace of them. */
public interface SymmetricOperator {
  /** Returns the length of the vectors. */
  int size();

  /** Overwrites {@code image} with the image of {@code vector}, which is another array. */
  void apply(double[] vector, double[] image);

  /** Projects a vector, in place, onto the subspace on which the operator acts. */
  default void project(double[] vector) {}
}
