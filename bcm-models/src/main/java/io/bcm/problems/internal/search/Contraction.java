package io.bcm.problems.internal.search;

import io.bcm.api.internal.RankOne;
import io.bcm.problems.internal.model.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A smaller landscape that holds several parents and their mixtures (Houdayer and Martin, 1999).
 * Neighbours that all parents set alike, relative to each other, are tied into a <i>block</i>, and
 * each block is one spin. With all blocks true, the spins are those of the first parent.
 */
final class Contraction {
  final Landscape blocks;

  private final Landscape whole;
  private final boolean[] first;

  /** For each spin, one bit for each parent that differs from the first there. */
  private final int[] pattern;

  private final int[] blockOf;

  /** The spins, block by block, and where each block begins. */
  private final int[] members;

  private final int[] blockStart;
  private int count;

  /** Takes at most 32 parents. */
  Contraction(Landscape whole, List<Candidate> parents) {
    this.whole = whole;
    first = parents.get(0).spins;
    pattern = new int[whole.size];
    for (int parent = 1; parent < parents.size(); parent++) {
      markDifferences(parents.get(parent).spins, 1 << parent);
    }
    blockOf = new int[whole.size];
    members = new int[whole.size];
    blockStart = new int[whole.size + 1];
    Arrays.fill(blockOf, -1);
    for (int row = 0; row < whole.size; row++) {
      if (blockOf[row] < 0) {
        growBlock(row);
      }
    }
    blocks = new Landscape(entriesBetweenBlocks(), termsOfBlocks(), whole.sign);
  }

  private void markDifferences(boolean[] spins, int bit) {
    for (int row = 0; row < spins.length; row++) {
      pattern[row] |= spins[row] == first[row] ? 0 : bit;
    }
  }

  private void growBlock(int root) {
    int[] columns = whole.rows.columns();
    int end = blockStart[count];
    blockOf[root] = count;
    members[end++] = root;
    for (int done = blockStart[count]; done < end; done++) {
      int last = whole.rows.end(members[done]);
      for (int k = whole.rows.begin(members[done]); k < last; k++) {
        if (blockOf[columns[k]] < 0 && pattern[columns[k]] == pattern[root]) {
          blockOf[columns[k]] = count;
          members[end++] = columns[k];
        }
      }
    }
    blockStart[++count] = end;
  }

  private Rows entriesBetweenBlocks() {
    LowerRows matrix = new LowerRows(count);
    for (int block = 0; block < count; block++) {
      for (int member = blockStart[block]; member < blockStart[block + 1]; member++) {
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
      matrix.add(blockOf[columns[k]], first[row] == first[columns[k]] ? values[k] : -values[k]);
    }
  }

  private List<RankOne> termsOfBlocks() {
    List<RankOne> terms = new ArrayList<>();
    for (RankOne term : whole.terms) {
      double[] vector = new double[count];
      for (int row = 0; row < whole.size; row++) {
        vector[blockOf[row]] += first[row] ? term.vector[row] : -term.vector[row];
      }
      terms.add(new RankOne(term.weight, vector));
    }
    return terms;
  }

  /** Returns the blocks' spins that give a parent. */
  boolean[] ofParent(int parent) {
    boolean[] spins = new boolean[count];
    for (int block = 0; block < count; block++) {
      spins[block] = (pattern[members[blockStart[block]]] >>> parent & 1) == 0;
    }
    return spins;
  }

  boolean[] expand(boolean[] blockSpins) {
    boolean[] spins = new boolean[whole.size];
    for (int row = 0; row < spins.length; row++) {
      spins[row] = first[row] == blockSpins[blockOf[row]];
    }
    return spins;
  }

  /**
   * Returns the parent that sets the fewest pairs of neighbouring blocks unlike the given spins.
   */
  int nearestParent(boolean[] blockSpins, int parents) {
    int[] unlike = new int[parents];
    int[] columns = blocks.rows.columns();
    for (int block = 0; block < count; block++) {
      for (int k = blocks.rows.begin(block); k < blocks.rows.end(block); k++) {
        int bits = pattern[members[blockStart[block]]] ^ pattern[members[blockStart[columns[k]]]];
        bits = blockSpins[block] == blockSpins[columns[k]] ? bits : ~bits;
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
