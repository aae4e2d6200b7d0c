package io.bcm.problems.internal.model;

import io.bcm.api.SdpResult;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What branch and bound needs of a binary problem beyond its public methods. */
public abstract class BinaryAccess {
  private static @Nullable Function<Object, BinaryAccess> opener;

  /** Is called once, when the class of the problems is initialized. */
  public static void register(Function<Object, BinaryAccess> function) {
    opener = function;
  }

  public static BinaryAccess of(Object problem) {
    return Objects.requireNonNull(opener).apply(problem);
  }

  /** Returns the constraints on the variables, hard clauses among them. */
  public abstract List<LinearRow> constraints();

  /**
   * Returns a number of which any two objectives differ by a whole multiple; 0 if all are equal.
   */
  public abstract double resolution();

  /** Returns the {@link DecimalScale} of the objective's coefficients, as they were given. */
  public abstract double decimalScale();

  /** Returns whether spins satisfy those constraints, in the problem's own arithmetic. */
  public abstract boolean admits(boolean[] spins);

  public abstract boolean[] spinsOf(boolean[] assignment);

  public abstract boolean[] assignmentOf(boolean[] spins);

  /** Returns the {@code BinarySolution} for some assignments, of which there must be one. */
  public abstract Object solutionOf(
      List<boolean[]> assignments, boolean optimal, SdpResult relaxed);
}
