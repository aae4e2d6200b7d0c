package io.bcm.core.internal.run;

import io.bcm.api.Factor;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.core.internal.policy.MemoryPlan;
import io.bcm.core.internal.presolve.Presolved;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.time.Duration;
import java.util.Optional;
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

  private Layout layout = Layout.AS_GIVEN;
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
      Workers workers) {
    Layout wanted = Layout.AS_GIVEN;
    if (recipe.mayReorderAndPresolve(options)) {
      wanted = mayTakeApart(form, options, start) ? Layout.APART : Layout.REORDERED;
    }
    boolean reorder = wanted != Layout.AS_GIVEN;
    if (presolved != null && wanted == layout && form.hasPatternOf(presolved.form())) {
      presolved = presolved.again(form, reorder, workers);
      return presolved;
    }
    presolved = null;
    certifiers = new Certifier[0];
    Presolved fresh =
        wanted == Layout.APART
            ? Presolved.apart(form, workers)
            : Presolved.whole(form, reorder, workers);
    layout = wanted;
    certifiers = new Certifier[fresh.pieces().size()];
    presolved = fresh;
    return fresh;
  }

  private static boolean mayTakeApart(
      StandardForm form, SolverOptions options, @Nullable Factor start) {
    boolean moves =
        options.maxEpochs() > 0 && !options.timeLimit().equals(Optional.of(Duration.ZERO));
    int rank = options.rank().orElse(start != null ? start.rank() : form.likelyRank(options.gap()));
    double entries = (double) form.rows * Kernels.padded(rank);
    double bytes =
        PROBLEM_COPIES * form.problemBytes() + FACTORS_TO_PRESOLVE * Double.BYTES * entries;
    return moves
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
            own.spareBytes());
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
