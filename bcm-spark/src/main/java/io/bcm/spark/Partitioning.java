package io.bcm.spark;

import java.util.List;
import java.util.OptionalInt;

/** How many partitions a graph gets, and whether its ids are kept as they are. */
final class Partitioning {
  /** Ranges of ids that cut more than this share of the edges have no locality to speak of. */
  private static final double LOCAL = 0.01;

  /** A partition of fewer edges is solved sooner than Spark starts the jobs for two. */
  private static final double LEAST_EDGES = 1e6;

  /**
   * What a task needs for each edge of a graph of degree 6: at the rank of a mesh, at that of a
   * random graph, and to renumber it.
   */
  private static final double MESH_BYTES = 500;

  private static final double RANDOM_BYTES = 1000;
  private static final double RENUMBERING_BYTES = 150;

  /** The share of an executor's heap that tasks may use beside Spark's caches. */
  private static final double HEAP_SHARE = 0.4;

  /** Keeps a partition's arrays well within their limit. */
  private static final double MOST_EDGES = 3e7;

  private static final double MOST_RENUMBERED_EDGES = 5e8;

  final Ranges ranges;
  final boolean renumbers;

  /** Takes an executor's heap in bytes, its cores, and the cores of all. */
  Partitioning(Survey survey, OptionalInt wanted, double heap, int cores, int parallelism) {
    double usable = HEAP_SHARE * heap;
    List<Long> ends = survey.ends();
    double forMemory = survey.edges / Math.min(MOST_EDGES, usable / cores / MESH_BYTES);
    int count =
        wanted.orElse(
            (int)
                Math.ceil(Math.max(forMemory, Math.min(parallelism, survey.edges / LEAST_EDGES))));
    boolean local = survey.shareCutBy(new Ranges(ends, count)) <= LOCAL;
    if (!local && wanted.isEmpty()) {
      // Without locality every further partition slows the solve, so the memory alone decides.
      boolean fitsOne = survey.edges <= Math.min(MOST_EDGES, usable / RANDOM_BYTES);
      count =
          fitsOne
              ? 1
              : (int) Math.ceil(Math.max(parallelism, forMemory * RANDOM_BYTES / MESH_BYTES));
    }
    renumbers =
        !local
            && count > 1
            && survey.edges <= Math.min(MOST_RENUMBERED_EDGES, usable / RENUMBERING_BYTES);
    ranges = renumbers ? new Ranges(count) : new Ranges(ends, count);
  }
}
