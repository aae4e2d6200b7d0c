package io.bcm.problems.internal.parts;

import io.bcm.problems.internal.labels.Labeling;
import io.bcm.problems.internal.pipeline.Searchable;

/** A problem that puts each vertex of a graph into one of so many parts. */
public interface PartsModel extends Searchable<Labeling> {
  /** Takes parts that are numbered in the order of their first vertices. */
  Labeling scored(int[] parts);

  double objective(int[] parts);

  @Override
  default int[] partsOf(Labeling assignment) {
    return assignment.labels;
  }
}
