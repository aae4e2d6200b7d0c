package io.bcm.problems.internal.pipeline;

import io.bcm.problems.BinarySolution;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.RowScaling;
import java.util.List;

/** What the pipeline needs of a problem. Only this package can ask for it. */
public abstract class Solvable {
  protected Solvable() {}

  protected abstract BinaryModel model();

  /** Returns the constraints as the user wrote them, if they are the user's. */
  protected List<RowScaling> statedRows() {
    return List.of();
  }

  /** Returns the solution that users see, or throws if the outcome has no assignment. */
  protected abstract BinarySolution solutionOf(Outcome outcome);
}
