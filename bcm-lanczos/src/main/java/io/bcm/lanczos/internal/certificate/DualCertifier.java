package io.bcm.lanczos.internal.certificate;

import io.bcm.api.SymmetricOperator;
import io.bcm.lanczos.internal.krylov.Recurrence;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Shows the slack semidefinite: by Cholesky where that is cheap, as on meshes and small problems,
 * and otherwise by Lanczos from a random start. It holds what the slacks of one piece share.
 */
public final class DualCertifier implements Certifier {
  private final Piece piece;
  private final Settings settings;
  private final ScaledSlack matrix;
  private final CholeskyPlanner planner;
  private long runs;

  private DualCertifier(Piece piece, Settings settings, @Nullable CholeskyPlanner earlier) {
    this.piece = piece;
    this.settings = settings;
    matrix = new ScaledSlack(piece);
    planner = new CholeskyPlanner(piece, matrix, settings, earlier);
  }

  @Override
  public Slack slackOf(double[] multipliers) {
    return new ExaminedSlack(this, multipliers);
  }

  @Override
  public Optional<CholeskyPrice> choleskyPrice(double mostWork) {
    return planner.priceOfSolving(mostWork);
  }

  @Override
  public boolean factors() {
    return planner.forProofs() != null;
  }

  @Override
  public Certifier reopen(Piece samePattern, Settings newSettings) {
    return new DualCertifier(samePattern, newSettings, planner);
  }

  Piece piece() {
    return piece;
  }

  boolean proofsOnly() {
    return settings.proofsOnly();
  }

  CholeskyPlanner planner() {
    return planner;
  }

  /** Returns the one matrix that all slacks share, set to some multipliers. */
  ScaledSlack matrixOf(double[] multipliers) {
    matrix.setMultipliers(multipliers);
    return matrix;
  }

  /** Starts Lanczos on an operator that stands for the slack of some multipliers. */
  Recurrence newRun(SymmetricOperator operator, double[] multipliers) {
    return Recurrence.onWholeSpace(
        operator, seedOf(settings.seed(), ++runs, multipliers), piece.coupling.workers);
  }

  /** Returns the bound that the newest run gives, which must be one on the slack itself. */
  RandomStartBound boundOf(Recurrence newest) {
    return new RandomStartBound(
        newest.tridiagonal(), newest.startNorm(), runs, settings.pieces(), matrix.roundingError());
  }

  /**
   * The bound needs a start that is independent of the matrix. Multipliers can descend from an
   * earlier start of the same seed, through a resumed factor, so their every bit goes into this.
   */
  static long seedOf(long seed, long run, double[] multipliers) {
    long hash = scrambled(scrambled(seed) + run);
    for (double multiplier : multipliers) {
      hash = scrambled(hash + Double.doubleToLongBits(multiplier));
    }
    return hash;
  }

  /** A bijection in which each bit of the input affects all of the output. */
  private static long scrambled(long bits) {
    return new SplittableRandom(bits).nextLong();
  }

  /** The service. */
  public static final class Provider implements Certifier.Provider {
    @Override
    public Certifier open(Piece piece, Settings settings) {
      return new DualCertifier(piece, settings, null);
    }
  }
}
