package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Csr;
import io.bcm.manifold.internal.geometry.Geometry;
import java.io.Serializable;
import java.util.Arrays;

/**
 * An order of the rows in which a cyclic sweep is fast. Rows of one batch are not adjacent, so
 * their fields are computed together; tasks of one phase are not adjacent, so threads may share
 * them. The plan does not depend on the number of threads, and so neither does the result.
 *
 * <p>A mesh is cut into slabs of breadth-first levels, which fit the cache; even slabs make one
 * phase, odd slabs the next, and hubs the last. Any other graph has no locality to keep, and each
 * colour is a phase.
 */
public final class SweepPlan implements Serializable {
  private static final long serialVersionUID = 1;

  /** The least rows of a slab: its factor then fits the second-level cache. */
  private static final int SLAB_ROWS = 1024;

  /** The entries of a task, which take about ten times as long as handing it to a thread. */
  private static final int TASK_WORK = 6000;

  /** A row's step counts as this many entries of a task. */
  private static final long WORK_PER_ROW = 8;

  /** Rows are sorted by their entries up to this many; longer loops are predicted well anyway. */
  private static final int DEGREE_CLASSES = 32;

  /** A graph is a mesh if no level has more than one in this many of its blocks. */
  private static final long LEAST_MESH_LEVELS = 16;

  /** The row that comes k-th. */
  public final int[] order;

  /** Whether the breadth-first levels are narrow, as those of a mesh are. */
  public final boolean meshLike;

  /**
   * From 0 to 1, about the share of the entries that keep this from being a red–black order: one of
   * two colours, with no entry between rows of one colour.
   */
  public final double redBlackDefect;

  /** The blocks of the widest level. */
  public final int widestLevel;

  /**
   * The root of the largest component's blocks over its levels: about 1 on a square mesh, and
   * growing with the side of a cubic one.
   */
  public final double thickness;

  /** The first row of each batch, the first batch of each task, the first task of each phase. */
  final int[] batchStart;

  final int[] taskStart;
  final int[] phaseStart;

  /** Plans for a matrix with no entries inside its diagonal blocks. */
  public SweepPlan(Csr matrix, int blockSize) {
    BlockGraph graph = new BlockGraph(matrix, blockSize);
    int blocks = graph.size;
    meshLike = graph.widestLevel * LEAST_MESH_LEVELS <= blocks;
    widestLevel = graph.widestLevel;
    thickness = Math.sqrt(graph.largest) / graph.depth;
    int[] colour = graph.colours();
    long inLaterColours = 0;
    for (int block = 0; block < blocks; block++) {
      inLaterColours += colour[block] >= 2 && !graph.isHub(block) ? graph.entries(block) : 0;
    }
    redBlackDefect = Math.min(1, 2.0 * inLaterColours / Math.max(1, matrix.entries()));
    int[] slab = meshLike ? slabs(graph, SLAB_ROWS / blockSize) : new int[blocks];
    int[] phase = colour;
    int[] degree = new int[blocks];
    for (int block = 0; block < blocks; block++) {
      degree[block] = Math.min(DEGREE_CLASSES, graph.entries(block));
    }
    // Equal degrees side by side make the length of the inner loop predictable.
    int[] sorted = sortedBy(colour, sortedBy(degree, graph.byLevel));
    if (meshLike) {
      phase = new int[blocks];
      for (int block = 0; block < blocks; block++) {
        phase[block] = graph.isHub(block) ? 2 : slab[block] & 1;
      }
      sorted = sortedBy(phase, sortedBy(slab, sorted));
    }
    order = new int[matrix.rows()];
    for (int row = 0; row < order.length; row++) {
      order[row] = sorted[row / blockSize] * blockSize + row % blockSize;
    }
    int[] batches = new int[blocks + 1];
    int[] tasks = new int[blocks + 1];
    int[] phases = new int[blocks + 1];
    int batchCount = 0;
    int taskCount = 0;
    int phaseCount = 0;
    long work = 0;
    for (int k = 0; k < blocks; k++) {
      int block = sorted[k];
      int previous = sorted[Math.max(0, k - 1)];
      boolean newPhase = k == 0 || phase[block] != phase[previous];
      boolean newTask = newPhase || (meshLike ? slab[block] != slab[previous] : work >= TASK_WORK);
      if (newPhase) {
        phases[phaseCount++] = taskCount;
      }
      if (newTask) {
        tasks[taskCount++] = batchCount;
        work = 0;
      }
      if (newTask
          || colour[block] != colour[previous]
          || (k + 1) * blockSize - batches[batchCount - 1] > Geometry.BATCH_ROWS) {
        batches[batchCount++] = k * blockSize;
      }
      work += graph.entries(block) + WORK_PER_ROW * blockSize;
    }
    batchStart = closed(batches, batchCount, order.length);
    taskStart = closed(tasks, taskCount, batchCount);
    phaseStart = closed(phases, phaseCount, taskCount);
  }

  private static int[] closed(int[] starts, int count, int end) {
    starts[count] = end;
    return Arrays.copyOf(starts, count + 1);
  }

  private static int[] slabs(BlockGraph graph, int leastBlocks) {
    int[] slab = new int[graph.size];
    int current = 0;
    int first = 0;
    for (int k = 1; k < graph.size; k++) {
      if (k - first >= leastBlocks
          && graph.level[graph.byLevel[k]] != graph.level[graph.byLevel[k - 1]]) {
        current++;
        first = k;
      }
      slab[graph.byLevel[k]] = current;
    }
    return slab;
  }

  /** A stable counting sort. */
  private static int[] sortedBy(int[] key, int[] items) {
    int[] next = new int[Math.max(items.length, DEGREE_CLASSES) + 2];
    for (int item : items) {
      next[key[item] + 1]++;
    }
    for (int k = 1; k < next.length; k++) {
      next[k] += next[k - 1];
    }
    int[] sorted = new int[items.length];
    for (int item : items) {
      sorted[next[key[item]]++] = item;
    }
    return sorted;
  }
}
