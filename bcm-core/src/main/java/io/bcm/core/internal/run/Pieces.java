package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.api.Factor;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Deadline;
import io.bcm.core.internal.policy.MemoryPlan;
import io.bcm.core.internal.presolve.Presolved;
import io.bcm.core.internal.rank.FirstFactor;
import io.bcm.core.internal.rank.Ranks;
import io.bcm.core.internal.secondorder.SaddleEscape;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The solves of a problem's pieces, seen as one solve of the whole problem. */
final class Pieces {
  /**
   * The shift of the leaves' dual beside other pieces. It needs none, but would leave the whole
   * slack singular, which rounding can keep a later check from accepting.
   */
  private static final double LEAF_SHIFT = 1e-10;

  final List<PieceSolve> solves = new ArrayList<>();
  private final List<Iterate> iterates = new ArrayList<>();
  private final Presolved presolved;
  private final StandardForm form;
  private final int leastRank;

  /** Starts each piece from its rows of a warm start, or at random. */
  Pieces(
      Presolved presolved,
      SolverRecipe recipe,
      @Nullable Factor start,
      SolverOptions options,
      Setup setup,
      Driver driver) {
    Deadline deadline = driver.deadline();
    BooleanSupplier mustStop = driver::mustStop;
    this.presolved = presolved;
    form = presolved.form();
    int givenRank =
        options.rank().orElse(start == null ? 0 : Math.max(start.rank(), form.blockSize));
    leastRank = Math.max(1, givenRank);
    MemoryPlan memory = Setup.planMemory(form, options);
    MemoryPlan.Account resultMemory = memory.newAccount();
    SplittableRandom random = new SplittableRandom(options.seed());
    int count = presolved.pieces().size();
    for (int k = 0; k < count; k++) {
      int index = k;
      Piece piece = presolved.pieces().get(k);
      Ranks ranks = new Ranks(piece, form.rows, recipe.copies(), memory, resultMemory);
      int rank =
          givenRank > 0
              ? givenRank
              : ranks.first(presolved.largestComponent(k), options.gap(), deadline);
      ranks.book(rank);
      Iterate iterate =
          givenRank > 0
              ? FirstFactor.of(piece, rank, start, random.split())
              : FirstFactor.within(deadline, piece, rank, random.split());
      MemoryPlan.Account cholesky = memory.newAccount();
      Certifier.Settings settings =
          new Certifier.Settings(
              random.split().nextLong(),
              count,
              options.proofsOnly(),
              () -> memory.spareBytes() + cholesky.bytes(),
              driver::isLate);
      PieceBound bound =
          new PieceBound(
              iterate,
              () -> setup.openCertifier(index, piece, settings),
              new SplittableRandom(settings.seed()));
      SaddleEscape escape = new SaddleEscape(iterate, options.oracle(), random.split(), mustStop);
      PieceParts parts =
          new PieceParts(
              form,
              iterate,
              bound,
              ranks,
              escape,
              memory,
              cholesky,
              options,
              random.split(),
              mustStop);
      iterates.add(iterate);
      solves.add(new PieceSolve(parts, recipe, start != null));
    }
  }

  double totalWeight() {
    double sum = presolved.leafValue();
    for (Iterate iterate : iterates) {
      sum += iterate.piece().totalWeight;
    }
    return sum;
  }

  /** Returns ⟨σ, Cσ⟩. */
  double value() {
    double sum = presolved.leafValue();
    for (Iterate iterate : iterates) {
      sum += iterate.value();
    }
    return sum;
  }

  /** Returns the bound on that, before it is rounded outward. */
  double roughBound() {
    double sum = presolved.leafValue();
    for (PieceSolve solve : solves) {
      sum += solve.parts().bound().bound();
    }
    return sum;
  }

  /** Returns the shift that a last bound of so many steps would likely show now. */
  double estimatedShift(int steps) {
    double excess = 0;
    for (PieceSolve solve : solves) {
      excess += solve.estimatedShift(steps) * solve.parts().iterate().piece().totalWeight;
    }
    return excess > 0 ? excess / totalWeight() : 0;
  }

  /** Clears the drift of the value. */
  void evaluate() {
    for (Iterate iterate : iterates) {
      iterate.evaluate();
    }
  }

  /** Returns the problem's certificate; the leaves take at most half of the allowed shift. */
  Certificate certificate(double allowedShift) {
    StandardForm.Dual dual =
        presolved.dualOfLeaves(solves.isEmpty() ? 0 : Math.min(LEAF_SHIFT, allowedShift / 2));
    for (PieceSolve solve : solves) {
      solve.parts().bound().addTo(dual);
    }
    return dual.toCertificate();
  }

  /** Returns the most products of any piece, as one product with the whole matrix serves all. */
  long evaluations() {
    long most = 0;
    for (Iterate iterate : iterates) {
      most = Math.max(most, iterate.evaluations());
    }
    return most;
  }

  /** Returns the work of one Lanczos step on every piece, as a share of all work so far. */
  double lanczosStepShare() {
    double step = 0;
    double work = 0;
    for (Iterate iterate : iterates) {
      step += iterate.piece().lanczosStepWork();
      work += iterate.work();
    }
    return work > 0 ? step / work : 0;
  }

  /** Returns whether most of the weight is in {@linkplain PieceBound#isNetwork networks}. */
  boolean isMostlyNetwork() {
    double weight = 0;
    for (PieceSolve solve : solves) {
      weight += solve.parts().bound().isNetwork() ? solve.parts().iterate().piece().totalWeight : 0;
    }
    return 2 * weight > totalWeight();
  }

  int rank() {
    int rank = leastRank;
    for (Iterate iterate : iterates) {
      rank = Math.max(rank, iterate.rank());
    }
    return rank;
  }

  /** Returns the norm in the problem's units. A leaf that follows its neighbour adds nothing. */
  double gradientNorm() {
    double norm = 0;
    for (Iterate iterate : iterates) {
      norm = Math.hypot(norm, iterate.gradientNorm());
    }
    return norm / Math.abs(form.scale);
  }

  double[] copyOfFactor() {
    return presolved.assemble(iterates, rank());
  }

  /** Ends the solves. */
  Factor toFactor() {
    return presolved.finish(iterates, rank());
  }
}
