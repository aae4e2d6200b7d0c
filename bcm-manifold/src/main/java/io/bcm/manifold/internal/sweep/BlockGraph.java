package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Csr;
import java.util.Arrays;

/**
 * The graph of a sparse matrix's blocks, in breadth-first levels from its periphery. A few hubs,
 * such as the row of a QUBO's linear terms, would put everything in one level, and are set aside.
 */
final class BlockGraph {
  private static final int HUB_LEVEL = -1;

  /** A hub has more than this many entries for each √blocks, the width of a square mesh. */
  private static final double HUB_ENTRIES = 10;

  /** More hubs than this are the graph's nature, and no exception to it. */
  private static final int MOST_HUBS = 8;

  final int size;

  /** The blocks, level by level and component by component, and then the hubs. */
  final int[] byLevel;

  /** Counted from 1, and on through the components. */
  final int[] level;

  final int widestLevel;

  /** The blocks of the largest component, and its levels. */
  int largest;

  int depth = 1;

  private final Csr matrix;
  private final int blockSize;
  private int visited;

  BlockGraph(Csr matrix, int blockSize) {
    this.matrix = matrix;
    this.blockSize = blockSize;
    size = matrix.rows() / blockSize;
    byLevel = new int[size];
    level = new int[size];
    int hubs = setHubsAside();
    for (int root = 0; root < size; root++) {
      if (level[root] == 0) {
        int first = visited;
        search(root);
        int farthest = byLevel[visited - 1];
        while (visited > first) {
          level[byLevel[--visited]] = 0;
        }
        search(farthest);
        if (visited - first > largest) {
          largest = visited - first;
          depth = level[byLevel[visited - 1]] - level[farthest] + 1;
        }
      }
    }
    int widest = 1;
    int run = 1;
    for (int k = 1; k < size - hubs; k++) {
      run = level[byLevel[k]] == level[byLevel[k - 1]] ? run + 1 : 1;
      widest = Math.max(widest, run);
    }
    widestLevel = widest;
  }

  private int setHubsAside() {
    int[] hubs = new int[MOST_HUBS];
    int count = 0;
    double most = HUB_ENTRIES * Math.sqrt(size) * blockSize * blockSize;
    for (int block = 0; block < size; block++) {
      if (entries(block) > most) {
        if (count == MOST_HUBS) {
          return 0;
        }
        hubs[count++] = block;
      }
    }
    for (int k = 0; k < count; k++) {
      level[hubs[k]] = HUB_LEVEL;
      byLevel[size - count + k] = hubs[k];
    }
    return count;
  }

  boolean isHub(int block) {
    return level[block] == HUB_LEVEL;
  }

  int entries(int block) {
    return matrix.start[(block + 1) * blockSize] - matrix.start[block * blockSize];
  }

  private int neighbour(int entry) {
    return blockSize == 1 ? matrix.column[entry] : matrix.column[entry] / blockSize;
  }

  private void search(int root) {
    level[root] = visited == 0 ? 1 : level[byLevel[visited - 1]] + 1;
    byLevel[visited++] = root;
    for (int head = visited - 1; head < visited; head++) {
      visitNeighbours(byLevel[head]);
    }
  }

  private void visitNeighbours(int block) {
    int end = matrix.start[(block + 1) * blockSize];
    for (int k = matrix.start[block * blockSize]; k < end; k++) {
      int other = neighbour(k);
      if (level[other] == 0) {
        level[other] = level[block] + 1;
        byLevel[visited++] = other;
      }
    }
  }

  /** Colours greedily in breadth-first order, which gives a bipartite graph two colours. */
  int[] colours() {
    int[] colour = new int[size];
    Arrays.fill(colour, size);
    int[] takenFor = new int[size + 1];
    for (int block : byLevel) {
      colour[block] = freeColour(block, colour, takenFor);
    }
    return colour;
  }

  private int freeColour(int block, int[] colour, int[] takenFor) {
    int end = matrix.start[(block + 1) * blockSize];
    for (int k = matrix.start[block * blockSize]; k < end; k++) {
      takenFor[colour[neighbour(k)]] = block + 1;
    }
    int free = 0;
    while (takenFor[free] == block + 1) {
      free++;
    }
    return free;
  }
}
