package io.bcm.problems.internal.search;

import io.bcm.problems.internal.model.Rows;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes the spins that have at most three neighbours, without losing any optimum. Such a spin is
 * best set along its field, and then adds |ax + by + cz| for neighbours x, y and z. That equals a
 * constant plus couplings between those three: the star–triangle relation.
 */
final class Elimination {
  private static final int MOST_NEIGHBOURS = 3;

  /** A round copies the matrix, which pays only if it removes one in this many spins. */
  private static final int LEAST_YIELD = 20;

  /** What is left; its energies differ from those of the whole by a constant. */
  final Landscape core;

  private final List<Round> rounds = new ArrayList<>();

  Elimination(Landscape whole) {
    Landscape left = whole;
    while (left.terms.isEmpty()) {
      Round round = new Round(left);
      if ((long) (left.size - round.kept) * LEAST_YIELD <= left.size) {
        break;
      }
      rounds.add(round);
      left = round.reduced();
    }
    core = left;
  }

  /** Returns the core's part of all spins. */
  boolean[] restrict(boolean[] spins) {
    boolean[] part = spins;
    for (Round round : rounds) {
      part = round.restrict(part);
    }
    return part;
  }

  /** Returns the best spins that agree with those of the core. */
  boolean[] extend(boolean[] coreSpins) {
    boolean[] spins = coreSpins;
    for (int k = rounds.size() - 1; k >= 0; k--) {
      spins = rounds.get(k).extend(spins);
    }
    return spins;
  }

  /** Removes spins of which no two are neighbours. */
  private static final class Round {
    private static final int REMOVED = -1;

    private final Landscape before;
    private final Rows rows;
    private final int[] columns;
    private final int[] place;
    private int kept;

    Round(Landscape before) {
      this.before = before;
      rows = before.rows;
      columns = rows.columns();
      place = new int[before.size];
      for (int row = 0; row < place.length; row++) {
        place[row] = isRemovable(row) ? REMOVED : kept++;
      }
    }

    private boolean isRemovable(int row) {
      boolean removable = before.entries(row) <= MOST_NEIGHBOURS && !rows.isDense();
      for (int k = rows.begin(row); removable && k < rows.end(row); k++) {
        removable = place[columns[k]] != REMOVED;
      }
      return removable;
    }

    Landscape reduced() {
      LowerRows matrix = new LowerRows(kept);
      for (int row = 0; row < place.length; row++) {
        if (place[row] != REMOVED) {
          addRow(row, matrix);
        }
      }
      return new Landscape(matrix.mirrored(), List.of(), 1);
    }

    private void addRow(int row, LowerRows matrix) {
      double[] values = rows.values(row);
      for (int k = rows.begin(row); k < rows.end(row); k++) {
        if (place[columns[k]] == REMOVED) {
          addThrough(columns[k], row, values[k], matrix);
        } else {
          matrix.add(place[columns[k]], before.sign * values[k]);
        }
      }
      matrix.endRow();
    }

    /** Adds the couplings of a row with the other neighbours of a removed spin. */
    private void addThrough(int removed, int row, double own, LowerRows matrix) {
      double[] values = rows.values(removed);
      for (int k = rows.begin(removed); k < rows.end(removed); k++) {
        double third = 0;
        for (int other = rows.begin(removed); other < rows.end(removed); other++) {
          third += other != k && columns[other] != row ? Math.abs(values[other]) : 0;
        }
        double aligned = Math.max(Math.abs(own + values[k]), third);
        double opposed = Math.max(Math.abs(own - values[k]), third);
        matrix.add(place[columns[k]], (aligned - opposed) / 2);
      }
    }

    boolean[] restrict(boolean[] spins) {
      boolean[] part = new boolean[kept];
      for (int row = 0; row < place.length; row++) {
        if (place[row] != REMOVED) {
          part[place[row]] = spins[row];
        }
      }
      return part;
    }

    boolean[] extend(boolean[] part) {
      boolean[] spins = new boolean[place.length];
      for (int row = 0; row < place.length; row++) {
        spins[row] = place[row] == REMOVED ? before.sign * field(row, part) > 0 : part[place[row]];
      }
      return spins;
    }

    private double field(int row, boolean[] part) {
      double[] values = rows.values(row);
      double field = 0;
      for (int k = rows.begin(row); k < rows.end(row); k++) {
        field += part[place[columns[k]]] ? values[k] : -values[k];
      }
      return field;
    }
  }
}
