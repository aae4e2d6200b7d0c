package io.bcm.lanczos.internal.certificate;

import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SymmetricOperator;
import io.bcm.lanczos.internal.krylov.PaperLanczos;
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
  private boolean narrow;

  private DualCertifier(Piece piece, Settings settings, @Nullable CholeskyPlanner earlier) {
    this.piece = piece;
    this.settings = settings;
    matrix = new ScaledSlack(piece);
    narrow = piece.lanczosColumns() < DIRECTIONS;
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
  public boolean factorsToShow(double shift, long products) {
    planner.expectAfter(products);
    return planner.toShow(shift) != null;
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

  double spareBytes() {
    return settings.spareBytes().getAsDouble();
  }

  CholeskyPlanner planner() {
    return planner;
  }

  /** Returns the one matrix that all slacks share, set to some multipliers. */
  ScaledSlack matrixOf(double[] multipliers) {
    matrix.setMultipliers(multipliers);
    return matrix;
  }

  /** Returns the slack on as many columns as make Lanczos fastest. */
  SymmetricOperator operatorOf(double[] multipliers) {
    ScaledSlack slack = matrixOf(multipliers);
    return narrow ? slack.narrow() : slack;
  }

  /** Makes later runs wide, which bear more rounding. Returns whether they were narrow. */
  boolean widen() {
    boolean wasNarrow = narrow;
    narrow = false;
    return wasNarrow;
  }

  /** Starts Lanczos on an operator that stands for the slack of some multipliers. */
  Recurrence newRun(SymmetricOperator operator, double[] multipliers) {
    return Recurrence.onWholeSpace(
        operator, seedOf(settings.seed(), ++runs, multipliers), piece.coupling.workers);
  }

  /** Returns the bound that the newest run gives, given the error of a step on a unit vector. */
  RandomStartBound boundOf(Recurrence newest, double roundingError) {
    return new RandomStartBound(
        newest.tridiagonal(),
        newest.size() / piece.rows,
        newest.startNorm(),
        runs,
        settings.pieces(),
        roundingError);
  }

  /**
   * The bound needs a start that is independent of the matrix. Multipliers can descend from an
   * earlier start of the same seed, through a resumed factor, so their every bit goes into this.
   */
  public static long seedOf(long seed, long run, double[] multipliers) {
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

    @Override
    public SecondOrderOracle oracle() {
      return new PaperLanczos();
    }
  }
}
