package io.bcm.problems.internal.pipeline;

import io.bcm.problems.BinaryProblem;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.RowScaling;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What BCM's own modules need of a {@link BinaryProblem}, and its API must not show. */
public abstract class ProblemAccess {
  private static volatile @Nullable ProblemAccess registered;

  protected ProblemAccess() {}

  /**
   * {@code BinaryProblem} calls this as its class is initialized, and so before there is any
   * problem.
   */
  public static void register(ProblemAccess access) {
    registered = access;
  }

  public static ProblemAccess get() {
    return Objects.requireNonNull(registered);
  }

  public abstract BinaryModel modelOf(BinaryProblem problem);

  /** Returns the constraints as the user wrote them, if they are the user's. */
  public abstract List<RowScaling> statedRowsOf(BinaryProblem problem);

  /** Returns the solution that users see, or throws if the outcome has no assignment. */
  public abstract BinarySolution solutionOf(Outcome outcome);
}
