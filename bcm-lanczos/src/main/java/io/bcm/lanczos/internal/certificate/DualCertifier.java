package io.bcm.lanczos.internal.certificate;

import io.bcm.api.Certificate;
import io.bcm.api.internal.Memory;
import io.bcm.lanczos.internal.cholesky.Cholesky;
import io.bcm.lanczos.internal.cholesky.EliminationTree;
import io.bcm.lanczos.internal.krylov.Recurrence;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows the slack matrix positive semidefinite: by Cholesky where that is cheap, as on meshes and
 * small problems, and otherwise by Lanczos from a random start.
 */
public final class DualCertifier implements Certifier {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** A Ritz value that needs this much of the shift leaves too narrow a gap to finish soon. */
  private static final double HOPELESS = 0.8;

  /** The multiplications of a factorization that take as long as one entry of a Lanczos product. */
  private static final double WORK_PER_ENTRY = 3;

  private static final double FREE_WORK = 3e6;
  private static final int SMALL = 500;
  private static final int PATIENCE = 1000;
  private static final int MAX_STEPS = 2_000_000;

  private final Piece piece;
  private final ScaledSlack slack;
  private final SplittableRandom random;
  private @Nullable EliminationTree tree;
  private double refusedWork;
  private long runs;
  private long stepsTaken;

  private DualCertifier(Piece piece, long seed) {
    this.piece = piece;
    slack = new ScaledSlack(piece);
    random = new SplittableRandom(seed);
  }

  @Override
  public Slack slackOf(double[] multipliers) {
    return new Examined(multipliers);
  }

  @Override
  public boolean factorsCheaply(double shift) {
    return tree(shift) != null;
  }

  private final class Examined implements Slack {
    private final double[] multipliers;
    private @Nullable Recurrence lastRun;

    Examined(double[] multipliers) {
      this.multipliers = multipliers;
    }

    @Override
    public Verdict attempt(double wanted, BooleanSupplier mustStop) {
      slack.setMultipliers(multipliers);
      lastRun = null;
      if (tree(wanted) == null) {
        Verdict verdict = byLanczos(wanted, mustStop);
        if (verdict.shift() <= wanted || tree == null) {
          return verdict;
        }
      }
      return byCholesky(Objects.requireNonNull(tree), wanted, mustStop);
    }

    private Verdict byCholesky(EliminationTree structure, double wanted, BooleanSupplier mustStop) {
      double margin = 0.02 * wanted;
      // The rounding error is known only afterwards; at tiny shifts a second try leaves room for
      // it.
      for (int tries = 0; tries < 2 && margin < wanted; tries++) {
        double shift = wanted - margin;
        Cholesky factor = Cholesky.of(structure, slack.explicit(), shift, false, mustStop);
        if (factor == null) {
          return new Verdict(NONE, Certificate.Kind.CHOLESKY, 0, shift);
        }
        double error = factor.backwardError() + slack.roundingError();
        if (error <= margin || tries == 1 || 1.1 * error >= wanted) {
          return new Verdict(shift + error, Certificate.Kind.CHOLESKY, 0, 0);
        }
        margin = 1.1 * error;
      }
      return new Verdict(NONE, Certificate.Kind.CHOLESKY, 0, 0);
    }

    private Verdict byLanczos(double wanted, BooleanSupplier mustStop) {
      Recurrence run = newRun();
      RandomStartBound bound = boundOf(run);
      // Chebyshev's rate would have finished long before this.
      double most = Math.min(MAX_STEPS, 100 + 20 / Math.sqrt(wanted));
      while (advance(run, (int) most, mustStop)) {
        if (bound.shows(wanted)
            || bound.isBelowRounding(wanted)
            || !run.tridiagonal().isAbove(-HOPELESS * wanted)
            || tree(wanted) != null) {
          break;
        }
      }
      return verdictOf(run, bound);
    }

    @Override
    public Verdict bestEffort(int steps, BooleanSupplier mustStop) {
      slack.setMultipliers(multipliers);
      Recurrence run = newRun();
      RandomStartBound bound = boundOf(run);
      boolean tight = false;
      while (!tight && advance(run, steps, mustStop)) {
        tight = bound.shows(-1.2 * run.tridiagonal().lowest());
      }
      return verdictOf(run, bound);
    }

    @Override
    public double probe(int steps, BooleanSupplier mustStop) {
      Recurrence run = lastRun;
      if (run == null) {
        slack.setMultipliers(multipliers);
        run = newRun();
      }
      double violation = violationOf(run);
      int settledAt = run.steps();
      int most = run.steps() + steps;
      while ((violation == 0 || run.steps() < 1.3 * settledAt + 8)
          && advance(run, most, mustStop)) {
        double now = violationOf(run);
        if (now > 1.2 * violation) {
          violation = now;
          settledAt = run.steps();
        }
      }
      return violationOf(run);
    }

    @Override
    public Optional<double[]> violatedDirections(BooleanSupplier mustStop) {
      Recurrence run = lastRun;
      lastRun = null;
      Optional<double[]> directions =
          run == null || run.steps() == 0 ? Optional.empty() : run.replay(mustStop);
      if (directions.isPresent()) {
        slack.scaleRows(directions.get(), DIRECTIONS);
      }
      return directions;
    }

    @Override
    public Optional<Inverse> invert(double shift, BooleanSupplier mustStop) {
      slack.setMultipliers(multipliers);
      lastRun = null;
      Cholesky factor =
          tree == null ? null : Cholesky.of(tree, slack.explicit(), shift, true, mustStop);
      if (factor == null) {
        return Optional.empty();
      }
      return Optional.of(
          (x, columns, width) -> {
            slack.scaleRows(x, width);
            factor.solve(x, columns, width);
            slack.scaleRows(x, width);
          });
    }

    private Recurrence newRun() {
      lastRun = null;
      runs++;
      lastRun = Recurrence.onWholeSpace(slack, random.nextLong(), piece.coupling.workers);
      return lastRun;
    }
  }

  private RandomStartBound boundOf(Recurrence run) {
    return new RandomStartBound(run.tridiagonal(), run.startNorm(), runs, slack.roundingError());
  }

  /** Takes the steps up to the next look at the run, and returns whether there were any. */
  private boolean advance(Recurrence run, int most, BooleanSupplier mustStop) {
    int before = run.steps();
    int until = Math.min(most, before + 4 + before / 32);
    while (run.steps() < until && !run.exhausted() && !mustStop.getAsBoolean()) {
      run.step();
    }
    stepsTaken += run.steps() - before;
    return run.steps() > before;
  }

  private Verdict verdictOf(Recurrence run, RandomStartBound bound) {
    double shift =
        run.steps() == 0 ? NONE : bound.leastShift(2 * slack.normBound()) + slack.roundingError();
    return new Verdict(
        shift, Certificate.Kind.LANCZOS, RandomStartBound.FAILURE_PROBABILITY, violationOf(run));
  }

  private static double violationOf(Recurrence run) {
    return run.steps() == 0 ? 0 : Math.max(0, -run.tridiagonal().lowest());
  }

  /**
   * Returns the structure of a factor that costs less than Lanczos would, or than it has cost so
   * far. A mesh has no gap above the null space, so Lanczos needs its worst-case number of steps.
   */
  private @Nullable EliminationTree tree(double shift) {
    double expectedSteps =
        piece.meshLike || piece.blockSize > 1 ? 8 / Math.sqrt(Math.max(shift, 1e-10)) : 100;
    double entries = piece.coupling.entries() + 6.0 * piece.rows;
    double work =
        Math.max(FREE_WORK, WORK_PER_ENTRY * entries * Math.max(expectedSteps, stepsTaken / 2.0));
    // Ordering a graph without locality costs as much as many steps, and nearly always in vain.
    boolean promising =
        piece.meshLike
            || piece.blockSize > 1
            || piece.rows <= SMALL
            || entries < 9.0 * piece.rows
            || stepsTaken > PATIENCE;
    if (tree == null && promising && work > 8 * refusedWork) {
      refusedWork = work;
      boolean full = piece.coupling.asSparse().isEmpty();
      double order = piece.rows;
      if (!full
          || (order * order * order / 6 <= work
              && order < 20_000
              && Memory.fits(100 * order * order))) {
        tree = EliminationTree.analyze(slack.explicit(), work);
      }
    }
    return tree;
  }

  /** The service. */
  public static final class Provider implements Certifier.Provider {
    @Override
    public Certifier open(Piece piece, long seed) {
      return new DualCertifier(piece, seed);
    }
  }
}
