package io.bcm.core.internal.run;

import io.bcm.api.Factor;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.core.internal.policy.MemoryPlan;
import io.bcm.core.internal.policy.TimePlan;
import io.bcm.core.internal.presolve.Presolved;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import org.jspecify.annotations.Nullable;

/**
 * Prepares the pieces of a solve. What depends on the cost's pattern alone is kept, and serves the
 * next solve if that has the same: the presolve, the rows' order and the structure of factors.
 */
public final class Setup {
  /** A problem's entries are mostly held twice: as the user's model, and as its relaxation. */
  private static final int PROBLEM_COPIES = 2;

  /** A problem is taken apart only if the memory holds this many factors of its likely rank. */
  private static final int FACTORS_TO_PRESOLVE = 4;

  private enum Layout {
    AS_GIVEN,
    REORDERED,
    APART
  }

  private @Nullable Layout layout;
  private @Nullable Presolved presolved;
  private @Nullable Certifier[] certifiers = {};

  private final int sharers;

  public Setup() {
    this(1);
  }

  /** Takes how many solves share one chance of failure, because their bounds will be added. */
  public Setup(int sharers) {
    this.sharers = sharers;
  }

  static MemoryPlan planMemory(StandardForm form, SolverOptions options) {
    return new MemoryPlan(
        Memory.usableBytes(), PROBLEM_COPIES * form.problemBytes(), options.memoryLimit());
  }

  /**
   * Returns the problem in pieces, if the recipe allows that and the solve is to move its start.
   */
  Presolved presolve(
      StandardForm form,
      SolverRecipe recipe,
      SolverOptions options,
      @Nullable Factor start,
      Workers workers,
      Deadline deadline) {
    Layout wanted = Layout.AS_GIVEN;
    if (recipe.mayReorderAndPresolve(options)
        && !deadline.hasPassed()
        && TimePlan.allowsOrdering(form.sparseEntries(), (double) deadline.leftNanos())) {
      wanted = mayTakeApart(form, options, start) ? Layout.APART : Layout.REORDERED;
    }
    boolean reorder = wanted != Layout.AS_GIVEN;
    if (presolved != null && wanted == layout && form.hasPatternOf(presolved.form())) {
      presolved = presolved.again(form, reorder, workers);
      return presolved;
    }
    forget();
    Presolved fresh =
        wanted == Layout.APART
            ? Presolved.apart(form, workers, deadline)
            : Presolved.whole(form, reorder, workers);
    // A presolve that was cut short must not serve later solves.
    layout = deadline.hasPassed() ? null : wanted;
    certifiers = new Certifier[fresh.pieces().size()];
    presolved = fresh;
    return fresh;
  }

  /** Lets go of what was kept. */
  void forget() {
    presolved = null;
    certifiers = new Certifier[0];
  }

  private static boolean mayTakeApart(
      StandardForm form, SolverOptions options, @Nullable Factor start) {

    int rank = options.rank().orElse(start != null ? start.rank() : form.likelyRank(options.gap()));
    double entries = (double) form.rows * Kernels.padded(rank);
    double bytes =
        PROBLEM_COPIES * form.problemBytes() + FACTORS_TO_PRESOLVE * Double.BYTES * entries;
    return options.maxEpochs() > 0
        && options.gradientTolerance().isEmpty()
        && entries <= Require.MAX_ARRAY
        && bytes <= planMemory(form, options).spareBytes();
  }

  /** Opens the certifier of a piece of the last {@link #presolve}. */
  Certifier openCertifier(int index, Piece piece, Certifier.Settings own) {
    Certifier.Settings settings =
        new Certifier.Settings(
            own.seed(),
            Math.multiplyExact(own.pieces(), sharers),
            own.proofsOnly(),
            own.spareBytes(),
            own.isLate());
    Certifier earlier = certifiers[index];
    Certifier certifier =
        earlier == null ? openCertifier(piece, settings) : earlier.reopen(piece, settings);
    certifiers[index] = certifier;
    return certifier;
  }

  static Certifier openCertifier(Piece piece, Certifier.Settings settings) {
    return Certifier.provider().open(piece, settings);
  }
}
