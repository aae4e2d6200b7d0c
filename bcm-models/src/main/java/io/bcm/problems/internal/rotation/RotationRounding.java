package io.bcm.problems.internal.rotation;

import io.bcm.api.Factor;
import io.bcm.api.internal.Csr;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.model.Pairs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Rounds a factor to rotations. Each connected component has its own gauge, so each is projected
 * onto its own leading subspace and given its own orientation.
 */
public final class RotationRounding {
  private final int poses;
  private final int dimension;
  private final Collection<List<Integer>> components;

  public RotationRounding(Pairs measurements, int poses, int dimension) {
    this.poses = poses;
    this.dimension = dimension;
    int[] parent = Csr.identity(poses);
    for (int k = 0; k < measurements.size(); k++) {
      int one = root(parent, measurements.first(k));
      int other = root(parent, measurements.second(k));
      parent[Math.max(one, other)] = Math.min(one, other);
    }
    Map<Integer, List<Integer>> members = new HashMap<>();
    for (int pose = 0; pose < poses; pose++) {
      members.computeIfAbsent(root(parent, pose), unused -> new ArrayList<>()).add(pose);
    }
    components = members.values();
  }

  private static int root(int[] parent, int pose) {
    int node = pose;
    while (parent[node] != node) {
      parent[node] = parent[parent[node]];
      node = parent[node];
    }
    return node;
  }

  /** Returns each pose's row-major rotation. */
  public double[][] round(Factor factor) {
    double[][] rotations = new double[poses][];
    for (List<Integer> component : components) {
      double[] basis = leadingSubspace(factor, component);
      int orientation = 0;
      for (int pose : component) {
        rotations[pose] =
            SmallMatrices.product(
                basis, SmallMatrices.transpose(block(factor, pose), dimension), factor.rank());
        orientation += SmallMatrices.determinant(rotations[pose]) > 0 ? 1 : -1;
      }
      for (int pose : component) {
        Kernels.plain().scale(orientation < 0 ? -1 : 1, rotations[pose], 0, dimension);
        rotations[pose] = SmallMatrices.nearestRotation(rotations[pose], dimension);
      }
      double[] gauge = SmallMatrices.transpose(rotations[component.get(0)], dimension);
      for (int pose : component) {
        rotations[pose] = SmallMatrices.product(gauge, rotations[pose], dimension);
      }
      rotations[component.get(0)] = SmallMatrices.identity(dimension);
    }
    return rotations;
  }

  private double[] leadingSubspace(Factor factor, List<Integer> component) {
    double[] gram = new double[factor.rank() * factor.rank()];
    for (int pose : component) {
      double[] block = block(factor, pose);
      Kernels.plain()
          .combine(
              1,
              gram,
              1,
              SmallMatrices.product(SmallMatrices.transpose(block, dimension), block, dimension));
    }
    return SmallMatrices.leadingSubspace(gram, block(factor, component.get(0)), dimension);
  }

  private double[] block(Factor factor, int pose) {
    double[] block = new double[dimension * factor.rank()];
    for (int row = 0; row < dimension; row++) {
      System.arraycopy(
          factor.row(pose * dimension + row), 0, block, row * factor.rank(), factor.rank());
    }
    return block;
  }
}
