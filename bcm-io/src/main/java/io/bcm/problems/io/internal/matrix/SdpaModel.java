package io.bcm.problems.io.internal.matrix;

import io.bcm.api.Constraint;
import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds the problem in an SDPA file's matrices. Constraints on the diagonal alone that bound their
 * entries become its fixed sums. A row that is only one constraint's slack is left out, and makes
 * that constraint an inequality.
 */
final class SdpaModel {
  private final OpenFile file;
  private final SdpaMatrix cost;
  private final List<SdpaMatrix> matrices;
  private final double[] targets;
  private final long[] blockStart;
  private final int order;

  /** For each row, the constraint that is its fixed sum, or −1. */
  private final int[] sumOf;

  private final BitSet sums = new BitSet();

  /** For each row, its place in the problem, or −1 for a slack. */
  private final int[] placeOf;

  SdpaModel(OpenFile file, List<SdpaMatrix> all, double[] targets, long[] blockStart) {
    this.file = file;
    this.targets = targets;
    this.blockStart = blockStart;
    cost = all.get(0);
    matrices = all.subList(1, all.size());
    order = (int) blockStart[blockStart.length - 1];
    sumOf = new int[order];
    placeOf = new int[order];
  }

  SdpProblem toProblem() throws InputException {
    for (int k = 0; k < matrices.size(); k++) {
      if (matrices.get(k).size() == 0) {
        throw file.error(
            0, "constraint " + (k + 1) + " has no entry, so the file may be cut short");
      }
    }
    BitSet slacks = possibleSlacks();
    // Single entries first give a fixed diagonal where there is one. A trace beside a few of them
    // needs the reverse.
    int unbounded = chooseSums(slacks, false) < 0 ? -1 : chooseSums(slacks, true);
    if (unbounded >= 0) {
      throw refusal(unbounded);
    }
    int size = 0;
    for (int row = 0; row < order; row++) {
      placeOf[row] = sumOf[row] < 0 ? -1 : size++;
    }
    List<Constraint> constraints = new ArrayList<>();
    for (int k = sums.nextClearBit(0); k < matrices.size(); k = sums.nextClearBit(k + 1)) {
      constraints.add(constraint(k));
    }
    boolean plain = constraints.isEmpty() && sums.cardinality() == order;
    return withSums(SdpProblem.maximize(costMatrix(size, plain))).withConstraints(constraints);
  }

  /** Returns the rows that come only once, on the diagonal of a constraint, or not at all. */
  private BitSet possibleSlacks() {
    int[] uses = new int[order];
    for (int k = -1; k < matrices.size(); k++) {
      SdpaMatrix matrix = k < 0 ? cost : matrices.get(k);
      for (int entry = 0; entry < matrix.size(); entry++) {
        boolean slackLike = k >= 0 && matrix.rows[entry] == matrix.columns[entry];
        uses[matrix.rows[entry]] += slackLike ? 1 : 2;
        uses[matrix.columns[entry]] += slackLike ? 0 : 2;
      }
    }
    BitSet slacks = new BitSet();
    for (int row = 0; row < order; row++) {
      slacks.set(row, uses[row] == 1);
    }
    return slacks;
  }

  /**
   * Picks sums that share no row, and returns a row that is then neither in one nor a slack, or −1.
   */
  private int chooseSums(BitSet slacks, boolean largestFirst) {
    Arrays.fill(sumOf, -1);
    sums.clear();
    List<Integer> candidates = new ArrayList<>();
    for (int k = 0; k < matrices.size(); k++) {
      if (matrices.get(k).size() == 1 && !largestFirst) {
        take(k);
      } else {
        candidates.add(k);
      }
    }
    if (sums.cardinality() < order) {
      candidates.sort(
          Comparator.comparingInt(k -> (largestFirst ? -1 : 1) * matrices.get(k).size()));
      candidates.forEach(this::take);
    }
    for (int row = 0; row < order; row++) {
      if (sumOf[row] < 0 && !slacks.get(row)) {
        return row;
      }
    }
    return sums.isEmpty() ? 0 : -1;
  }

  private void take(int k) {
    SdpaMatrix matrix = matrices.get(k);
    boolean bounds = matrix.isDiagonal();
    for (int entry = 0; bounds && entry < matrix.size(); entry++) {
      double cap = targets[k] / matrix.values[entry];
      bounds = cap > 0 && Double.isFinite(cap) && sumOf[matrix.rows[entry]] < 0;
    }
    for (int entry = 0; bounds && entry < matrix.size(); entry++) {
      sumOf[matrix.rows[entry]] = k;
    }
    sums.set(k, bounds);
  }

  private InputException refusal(int row) {
    int block = 0;
    while (blockStart[block + 1] <= row) {
      block++;
    }
    return new InputException(
        file.name(),
        0,
        "no constraint bounds diagonal entry "
            + (row - blockStart[block] + 1)
            + " of block "
            + (block + 1)
            + "; the trace must be bounded, by constraints that each fix one diagonal entry or a sum of them at a positive value, and share none");
  }

  private SdpProblem withSums(SdpProblem problem) {
    int[] groups = new int[problem.size()];
    double[] weights = new double[problem.size()];
    double[] totals = new double[sums.cardinality()];
    for (int k = sums.nextSetBit(0), group = 0; k >= 0; k = sums.nextSetBit(k + 1), group++) {
      SdpaMatrix matrix = matrices.get(k);
      totals[group] = Math.abs(targets[k]);
      for (int entry = 0; entry < matrix.size(); entry++) {
        groups[placeOf[matrix.rows[entry]]] = group;
        weights[placeOf[matrix.rows[entry]]] = Math.abs(matrix.values[entry]);
      }
    }
    return problem.withDiagonalSums(groups, weights, totals);
  }

  /**
   * A plain problem keeps its entries as they are, since its checkpoints' fingerprints cover them.
   */
  private CostMatrix costMatrix(int size, boolean plain) {
    Optional<StoredConstraint.Square> square = plain ? Optional.empty() : cost.asSquare();
    CostMatrix.Builder matrix = CostMatrix.builder(size);
    if (square.isPresent()) {
      StoredConstraint.Square placed = placed(square.get());
      return matrix.build().plusRankOne(placed.weight, placed.toDense(size));
    }
    for (int entry = 0; entry < cost.size(); entry++) {
      matrix.addSymmetric(
          placeOf[cost.rows[entry]], placeOf[cost.columns[entry]], cost.values[entry]);
    }
    return matrix.build();
  }

  private StoredConstraint.Square placed(StoredConstraint.Square square) {
    return new StoredConstraint.Square(
        square.weight,
        Arrays.stream(square.indices).map(row -> placeOf[row]).toArray(),
        square.entries);
  }

  private Constraint constraint(int k) {
    SdpaMatrix matrix = matrices.get(k);
    Constraint.Builder left = Constraint.builder();
    Optional<StoredConstraint.Square> square = matrix.asSquare();
    if (square.isPresent()) {
      StoredConstraint.Square placed = placed(square.get());
      return left.addSquare(placed.weight, placed.indices, placed.entries).equalTo(targets[k]);
    }
    double lower = targets[k];
    double upper = targets[k];
    for (int entry = 0; entry < matrix.size(); entry++) {
      int row = placeOf[matrix.rows[entry]];
      int column = placeOf[matrix.columns[entry]];
      if (row >= 0) {
        left.add(row, column, (row == column ? 1 : 2) * matrix.values[entry]);
      } else if (matrix.values[entry] > 0) {
        lower = Double.NEGATIVE_INFINITY;
      } else {
        upper = Double.POSITIVE_INFINITY;
      }
    }
    return left.between(lower, upper);
  }
}
