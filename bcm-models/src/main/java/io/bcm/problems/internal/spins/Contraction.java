package io.bcm.problems.internal.spins;

import io.bcm.api.internal.RankOne;
import io.bcm.problems.internal.model.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A smaller landscape that holds several parents and their mixtures (Houdayer and Martin, 1999).
 * Neighbours that all parents set alike, relative to each other, are tied into a <i>bundle</i>, and
 * each bundle is one spin. With all bundles true, the spins are those of the first parent.
 */
final class Contraction {
  final Landscape bundles;

  private final Landscape whole;
  private final boolean[] first;

  /** For each spin, one bit for each parent that differs from the first there. */
  private final int[] pattern;

  private final int[] bundleOf;

  /** The spins, bundle by bundle, and where each bundle begins. */
  private final int[] members;

  private final int[] bundleStart;
  private int count;

  /** Takes at most 32 parents. */
  Contraction(Landscape whole, List<Candidate> parents) {
    this.whole = whole;
    first = parents.get(0).spins;
    pattern = new int[whole.size];
    for (int parent = 1; parent < parents.size(); parent++) {
      markDifferences(parents.get(parent).spins, 1 << parent);
    }
    bundleOf = new int[whole.size];
    members = new int[whole.size];
    bundleStart = new int[whole.size + 1];
    Arrays.fill(bundleOf, -1);
    for (int row = 0; row < whole.size; row++) {
      if (bundleOf[row] < 0) {
        growBundle(row);
      }
    }
    bundles = new Landscape(entriesBetweenBundles(), termsOfBundles(), whole.sign);
  }

  private void markDifferences(boolean[] spins, int bit) {
    for (int row = 0; row < spins.length; row++) {
      pattern[row] |= spins[row] == first[row] ? 0 : bit;
    }
  }

  private void growBundle(int root) {
    int[] columns = whole.rows.columns();
    int end = bundleStart[count];
    bundleOf[root] = count;
    members[end++] = root;
    for (int done = bundleStart[count]; done < end; done++) {
      int last = whole.rows.end(members[done]);
      for (int k = whole.rows.begin(members[done]); k < last; k++) {
        if (bundleOf[columns[k]] < 0 && pattern[columns[k]] == pattern[root]) {
          bundleOf[columns[k]] = count;
          members[end++] = columns[k];
        }
      }
    }
    bundleStart[++count] = end;
  }

  private Rows entriesBetweenBundles() {
    LowerRows matrix = new LowerRows(count);
    for (int bundle = 0; bundle < count; bundle++) {
      for (int member = bundleStart[bundle]; member < bundleStart[bundle + 1]; member++) {
        addEntries(members[member], matrix);
      }
      matrix.endRow();
    }
    return matrix.mirrored();
  }

  private void addEntries(int row, LowerRows matrix) {
    int[] columns = whole.rows.columns();
    double[] values = whole.rows.values(row);
    int end = whole.rows.end(row);
    for (int k = whole.rows.begin(row); k < end; k++) {
      matrix.add(bundleOf[columns[k]], first[row] == first[columns[k]] ? values[k] : -values[k]);
    }
  }

  private List<RankOne> termsOfBundles() {
    List<RankOne> terms = new ArrayList<>();
    for (RankOne term : whole.terms) {
      double[] vector = new double[count];
      for (int row = 0; row < whole.size; row++) {
        vector[bundleOf[row]] += first[row] ? term.vector[row] : -term.vector[row];
      }
      terms.add(new RankOne(term.weight, vector));
    }
    return terms;
  }

  /** Returns the bundles' spins that give a parent. */
  boolean[] ofParent(int parent) {
    boolean[] spins = new boolean[count];
    for (int bundle = 0; bundle < count; bundle++) {
      spins[bundle] = (pattern[members[bundleStart[bundle]]] >>> parent & 1) == 0;
    }
    return spins;
  }

  boolean[] expand(boolean[] bundleSpins) {
    boolean[] spins = new boolean[whole.size];
    for (int row = 0; row < spins.length; row++) {
      spins[row] = first[row] == bundleSpins[bundleOf[row]];
    }
    return spins;
  }

  /**
   * Returns the parent that sets the fewest pairs of neighbouring bundles unlike the given spins.
   */
  int nearestParent(boolean[] bundleSpins, int parents) {
    int[] unlike = new int[parents];
    int[] columns = bundles.rows.columns();
    for (int bundle = 0; bundle < count; bundle++) {
      for (int k = bundles.rows.begin(bundle); k < bundles.rows.end(bundle); k++) {
        int bits =
            pattern[members[bundleStart[bundle]]] ^ pattern[members[bundleStart[columns[k]]]];
        bits = bundleSpins[bundle] == bundleSpins[columns[k]] ? bits : ~bits;
        for (int parent = 0; parent < parents; parent++) {
          unlike[parent] += bits >>> parent & 1;
        }
      }
    }
    int nearest = 0;
    for (int parent = 1; parent < parents; parent++) {
      nearest = unlike[parent] <= unlike[nearest] ? parent : nearest;
    }
    return nearest;
  }
}
