package io.bcm.problems.internal.presolve;

import io.bcm.api.internal.Sum;
import io.bcm.problems.internal.model.LinearRow;
import java.util.Arrays;
import java.util.List;

/** Finds the pairs of 0/1 variables that a row does not allow to be true together. */
public final class Conflicts {
  /** Receives pairs, perhaps more than once. */
  @FunctionalInterface
  public interface Visitor {
    void conflict(int one, int other);
  }

  /** The variables that move the row towards one of its ends, by how far, the furthest first. */
  private final int[] variables;

  private final double[] moves;

  /** How far that end is from the sum that is furthest from it. */
  private final double room;

  private Conflicts(LinearRow row, int direction) {
    double[] forward = new double[row.coefficients.length];
    int count = 0;
    Sum backward = new Sum();
    for (double coefficient : row.coefficients) {
      if (direction * coefficient > 0) {
        forward[count++] = -direction * coefficient;
      } else {
        backward.add(direction * coefficient);
      }
    }
    // A row's tolerance covers one compensated sum, and is 0 where all sums are exact.
    room = (direction > 0 ? row.upper : -row.lower) - backward.value() + 4 * row.tolerance;
    Arrays.sort(forward, 0, count);
    variables = new int[count];
    moves = new double[count];
    // Equal moves fill their run of places in the row's order.
    int[] filled = new int[count];
    for (int k = 0; k < row.coefficients.length; k++) {
      double move = direction * row.coefficients[k];
      if (move > 0) {
        int first = firstAtLeast(forward, count, -move);
        int place = first + filled[first]++;
        variables[place] = row.variables[k];
        moves[place] = move;
      }
    }
  }

  private static int firstAtLeast(double[] sorted, int count, double key) {
    int low = 0;
    for (int high = count; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static List<Conflicts> ofEnds(LinearRow row) {
    return List.of(new Conflicts(row, 1), new Conflicts(row, -1));
  }

  private boolean clash(int first, int second) {
    return moves[first] + moves[second] > room;
  }

  public static void forEach(LinearRow row, Visitor visitor) {
    for (Conflicts end : ofEnds(row)) {
      for (int second = 1; second < end.moves.length; second++) {
        for (int first = 0; first < second && end.clash(first, second); first++) {
          visitor.conflict(end.variables[first], end.variables[second]);
        }
      }
    }
  }

  /** Adds to each variable's count the others that it conflicts with, without listing the pairs. */
  public static void count(LinearRow row, long[] counts) {
    for (Conflicts end : ofEnds(row)) {
      int partners = end.moves.length;
      for (int k = 0; k < end.moves.length; k++) {
        while (partners > 0 && !end.clash(partners - 1, k)) {
          partners--;
        }
        counts[end.variables[k]] += partners > k ? partners - 1 : partners;
      }
    }
  }
}
