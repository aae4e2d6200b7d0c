package io.bcm.core.internal.splitting;

import io.bcm.api.Termination;
import io.bcm.core.internal.policy.Penalties;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.CholeskyNeeds;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A second-order finish for problems whose slack can be factored. An epoch runs {@link
 * DouglasRachford} with one factorization, improves the multipliers, and factors their slack.
 *
 * <p>A solve with the slack damps each eigenvector by its own eigenvalue, so penalties, factor
 * models and smooth modes of meshes cost no more than anything else. The multipliers are the
 * method's own: those of σ would carry its error times the largest eigenvalue. The iteration has no
 * guarantee, so the iterate moves only to points that are no worse.
 */
public final class SplittingAscent implements AscentMethod {
  /**
   * The iterations on one factorization. Fewer leave the multipliers too rough to be worth
   * factoring.
   */
  private static final int ITERATIONS = 20;

  /** The solves that measure the violation of new multipliers. */
  private static final int PROBE_STEPS = 10;

  /**
   * The epochs that the method usually needs, and the factorizations: some fail, and one certifies.
   */
  private static final int USUAL_EPOCHS = 7;

  private static final int USUAL_FACTORIZATIONS = 9;

  /** A probe's solves have eight columns, about half as many as the iteration's. */
  public static final CholeskyNeeds USUAL_NEEDS =
      new CholeskyNeeds(
          USUAL_FACTORIZATIONS,
          USUAL_EPOCHS * (ITERATIONS + PROBE_STEPS / 2),
          DouglasRachford.PASSES,
          USUAL_EPOCHS * ITERATIONS);

  private static final CholeskyNeeds AN_ITERATION =
      new CholeskyNeeds(0, 1, DouglasRachford.PASSES, 1);

  /** A value this many units in the last place of the total weight lower is no worse. */
  private static final int ROUNDING_ULPS = 4;

  /**
   * The slack's norm is about 2, so a penalty above this could only fail on multipliers gone wild.
   */
  private static final double MOST_PENALTY = 100;

  private final Iterate iterate;
  private final Piece piece;
  private final Certifier certifier;
  private final Certifier.CholeskyPrice price;
  private final BooleanSupplier mustStop;
  private final Penalties penalties;
  private Certifier.Slack slack;
  private Certifier.@Nullable Inverse inverse;
  private @Nullable DouglasRachford iteration;
  private double residual;
  private boolean improved;

  /** Takes over from a method that left the rows at some typical angle to their fields. */
  public SplittingAscent(
      Iterate iterate,
      Certifier certifier,
      Certifier.CholeskyPrice price,
      double angle,
      BooleanSupplier mustStop) {
    this.iterate = iterate;
    this.certifier = certifier;
    this.price = price;
    this.mustStop = mustStop;
    piece = iterate.piece();
    slack = certifier.slackOf(iterate.evaluate());
    residual = angle * Math.abs(iterate.value()) / piece.totalWeight;
    penalties = new Penalties(piece.rows, residual);
  }

  /** Returns the bytes that the method holds beside the factorization. */
  public static double bytes(Iterate iterate) {
    return DouglasRachford.COPIES * iterate.factorBytes();
  }

  @Override
  public void epoch() {
    if (inverse == null) {
      decompose();
    }
    if (inverse == null) {
      return;
    }
    if (iteration == null) {
      iteration = new DouglasRachford(iterate);
    }
    double[] ofRows = penalties.ofRows();
    for (int k = 0; k < ITERATIONS && !mustStop.getAsBoolean(); k++) {
      iteration.iterate(inverse, ofRows);
      iterate.countSolve(AN_ITERATION.work(iterate, price));
    }
    inverse = null;
    residual = penalties.common() * iteration.disagreement();
    double[] multipliers = iteration.improve(slack.multipliers(), ofRows);
    double value = iterate.valueAt(iteration.factor());
    double surplus = (piece.trace(multipliers) - value) / piece.totalWeight;
    if (!Double.isFinite(surplus + residual)) {
      return;
    }
    if (value >= iterate.value() - ROUNDING_ULPS * Math.ulp(piece.totalWeight)) {
      iterate.moveTo(iteration.factor(), value);
    }
    penalties.adapt(surplus, residual, slack.violation(), changesTo(multipliers));
    slack = certifier.slackOf(multipliers);
    improved = true;
    decompose();
  }

  /** Returns, for each row, the largest change in its block of multipliers, as a shift. */
  private double[] changesTo(double[] multipliers) {
    int size = piece.blockSize;
    double[] changes = new double[piece.rows];
    for (int first = 0; first < piece.rows; first += size) {
      double largest = 0;
      for (int k = first * size; k < (first + size) * size; k++) {
        largest = Math.max(largest, Math.abs(multipliers[k] - slack.multipliers()[k]));
      }
      Arrays.fill(changes, first, first + size, largest == 0 ? 0 : largest / piece.weights[first]);
    }
    return changes;
  }

  /**
   * Factors the slack at the penalties, or at higher ones if its violation turns out to need that.
   */
  private void decompose() {
    while (!mustStop.getAsBoolean() && penalties.common() < MOST_PENALTY) {
      Certifier.Inverse factored = slack.invert(penalties.ofRows(), mustStop).orElse(null);
      iterate.countWork(price.factorizationWork());
      if (factored != null) {
        slack.probe(0, PROBE_STEPS, mustStop);
        iterate.countWork(PROBE_STEPS * price.solveWork());
      }
      if (!penalties.raiseIfUnstable(slack.violation())) {
        inverse = factored;
        return;
      }
    }
  }

  @Override
  public double residual() {
    return residual;
  }

  @Override
  public Optional<Certifier.Slack> ownSlack() {
    return improved ? Optional.of(slack) : Optional.empty();
  }

  @Override
  public @Nullable Termination finished() {
    return inverse == null && !mustStop.getAsBoolean() ? Termination.STALLED : null;
  }

  @Override
  public void restart() {
    iteration = null;
  }
}
