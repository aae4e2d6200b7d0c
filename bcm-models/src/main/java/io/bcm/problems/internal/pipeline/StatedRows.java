package io.bcm.problems.internal.pipeline;

import io.bcm.problems.internal.model.RowScaling;
import java.util.List;

/** Lets a report see a problem's constraints. */
public final class StatedRows {
  private StatedRows() {}

  public static List<RowScaling> of(Solvable problem) {
    return problem.statedRows();
  }
}
