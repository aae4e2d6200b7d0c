package io.bcm.manifold;

import io.bcm.api.CostMatrix;
import io.bcm.api.GeodesicManifold;
import io.bcm.api.Manifold;
import io.bcm.api.Objective;
import io.bcm.api.internal.Require;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.geometry.Oblique;
import io.bcm.manifold.internal.geometry.StiefelProduct;
import io.bcm.manifold.internal.kernel.Kernels;

/**
 * The built-in manifolds of row-major matrices, which are {@link io.bcm.api.BlockManifold}s, and
 * the objective of the factored SDP.
 */
public final class Manifolds {
  private Manifolds() {}

  /** Returns the matrices with unit rows: section 3.1 of Erdogdu et al. (2021). */
  public static GeodesicManifold oblique(int rows, int columns) {
    return new Oblique(rows, columns, columns, Kernels.plain());
  }

  /** Returns the matrices in which each block of consecutive rows is orthonormal. */
  public static Manifold stiefelProduct(int blocks, int blockSize, int columns) {
    return new StiefelProduct(Require.cells(blocks, blockSize), blockSize, columns, columns);
  }

  /** Returns f(σ) = ⟨A, σσᵀ⟩ for σ with the given number of columns. */
  public static Objective.WithHessian quadratic(CostMatrix cost, int columns) {
    Require.cells(cost.size(), columns);
    return Geometry.quadratic(cost, columns);
  }
}
