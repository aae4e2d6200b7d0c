package io.bcm.core.internal.coordinate;

import io.bcm.api.SelectionRule;
import io.bcm.core.internal.policy.OverRelaxation;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.sweep.Coupling;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/**
 * The fast variant of {@link PaperBcm}, with over-relaxation. An epoch is one step for each block,
 * on average. The cyclic rule gets the coupling's own sweep, which steps a batch of rows at a time.
 */
public final class CoordinateAscent implements AscentMethod {
  private final Iterate iterate;
  private final OverRelaxation relaxation;
  private final SelectionRule rule;
  private final RandomGenerator random;
  private final Geometry.StepTotals totals = new Geometry.StepTotals();
  private Coupling.Sweep sweep;
  private double residual = 1;

  public CoordinateAscent(
      Iterate iterate, OptionalDouble fixedOmega, SelectionRule rule, RandomGenerator random) {
    this.iterate = iterate;
    Piece piece = iterate.piece();
    boolean withoutLocality =
        !piece.meshLike && piece.blockSize == 1 && !piece.coupling.hasRankOneTerms();
    relaxation = new OverRelaxation(fixedOmega, piece.rows, withoutLocality, piece.redBlackDefect);
    this.rule = rule;
    this.random = random;
    sweep = newSweep();
  }

  private Coupling.Sweep newSweep() {
    if (rule instanceof Rules.Cyclic) {
      return iterate.piece().coupling.newPackingSweep(iterate.geometry(), iterate.piece().weights);
    }
    Geometry geometry = iterate.geometry();
    int blocks = geometry.rows / geometry.blockSize;
    SelectionRule.Selector selector = rule.start(blocks, random);
    if (rule.needsScores()) {
      return new PaperBcm(iterate, selector);
    }
    return iterate.piece().coupling.newSweep(geometry, step -> Rules.next(selector, blocks));
  }

  @Override
  public void epoch() {
    double omega = relaxation.omega();
    iterate.sweep(sweep, omega, totals);
    residual = totals.typicalStep() / omega;
    relaxation.observe(residual);
  }

  /** See {@link OverRelaxation#isHeldBack}. */
  public boolean isHeldBack() {
    return relaxation.isHeldBack();
  }

  @Override
  public double residual() {
    return residual;
  }

  @Override
  public void restart() {
    sweep = newSweep();
    relaxation.restart();
    residual = 1;
  }
}
