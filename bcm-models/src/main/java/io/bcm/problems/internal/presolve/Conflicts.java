package io.bcm.problems.internal.presolve;

import io.bcm.api.internal.Sum;
import io.bcm.problems.internal.model.LinearRow;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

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
    double[] all =
        Arrays.stream(row.coefficients).map(coefficient -> direction * coefficient).toArray();
    // A row's tolerance covers one compensated sum, and is 0 where all sums are exact.
    room =
        (direction > 0 ? row.upper : -row.lower)
            - Sum.of(Arrays.stream(all).filter(move -> move < 0).toArray())
            + 4 * row.tolerance;
    int[] order =
        IntStream.range(0, all.length)
            .filter(k -> all[k] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -all[k]))
            .mapToInt(k -> k)
            .toArray();
    variables = Arrays.stream(order).map(k -> row.variables[k]).toArray();
    moves = Arrays.stream(order).mapToDouble(k -> all[k]).toArray();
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
