package io.bcm.problems.internal.presolve;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.Pairs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Merges the conflicts of short rows into sets of which at most one variable is true. */
public final class Cliques {
  /** A longer row is a clique already, or has few conflicts for its many pairs. */
  private static final int LONGEST_ROW = 16;

  /** The most neighbours that are looked up in all; about a tenth of a second. */
  private static final long MOST_WORK = 5_000_000;

  private final Csr graph;
  private final boolean[] isCovered;
  private long work;

  private Cliques(int variables, List<LinearRow> rows) {
    Pairs pairs = new Pairs();
    rows.stream()
        .filter(row -> row.variables.length <= LONGEST_ROW)
        .forEach(
            row -> Conflicts.forEach(row, (one, other) -> pairs.add(one, other, 1, pairs.size())));
    graph = pairs.pattern(variables).sparse;
    isCovered = new boolean[graph.entries()];
  }

  /**
   * Returns rows for cliques of three or more that cannot grow, and between them cover the
   * conflicts.
   */
  public static List<LinearRow> of(int variables, List<LinearRow> rows) {
    return new Cliques(variables, rows).cover();
  }

  private List<LinearRow> cover() {
    List<LinearRow> cliques = new ArrayList<>();
    for (int variable = 0; variable < graph.rows(); variable++) {
      for (int k = graph.start[variable]; k < graph.start[variable + 1] && work < MOST_WORK; k++) {
        int[] clique = isCovered[k] ? new int[0] : grownFrom(variable, k);
        if (clique.length > 2) {
          cliques.add(
              LinearRow.of(clique, Arrays.stream(clique).mapToDouble(member -> 1).toArray(), 0, 1));
        }
      }
    }
    return cliques;
  }

  /** Tries a variable's neighbours in a circle, from one of them on. */
  private int[] grownFrom(int variable, int entry) {
    List<Integer> members = new ArrayList<>(List.of(variable));
    int begin = graph.start[variable];
    int degree = graph.start[variable + 1] - begin;
    for (int step = 0; step < degree; step++) {
      int candidate = graph.column[begin + (entry - begin + step) % degree];
      if (members.stream().allMatch(member -> entryOf(member, candidate) >= 0)) {
        members.forEach(
            member -> {
              isCovered[entryOf(member, candidate)] = true;
              isCovered[entryOf(candidate, member)] = true;
            });
        members.add(candidate);
      }
    }
    return members.stream().mapToInt(member -> member).toArray();
  }

  private int entryOf(int one, int other) {
    work++;
    return Arrays.binarySearch(graph.column, graph.start[one], graph.start[one + 1], other);
  }
}
