package io.bcm.core.internal;

import io.bcm.api.SelectionRule;
import io.bcm.manifold.internal.Coupling;
import io.bcm.manifold.internal.Geometry;
import io.bcm.manifold.internal.SingleSteps;
import io.bcm.manifold.internal.Tally;
import java.util.random.RandomGenerator;

/** Algorithm 1 with over-relaxation: an epoch is one step for each block, on average. */
final class CoordinateAscent implements Ascent {
  private final Iterate iterate;
  private final OverRelaxation relaxation;
  private final SelectionRule rule;
  private final RandomGenerator random;
  private final Tally tally = new Tally();
  private Coupling.Sweep sweep;
  private double residual = 1;

  CoordinateAscent(
      Iterate iterate, OverRelaxation relaxation, SelectionRule rule, RandomGenerator random) {
    this.iterate = iterate;
    this.relaxation = relaxation;
    this.rule = rule;
    this.random = random;
    sweep = newSweep();
  }

  private Coupling.Sweep newSweep() {
    if (rule instanceof Rules.Cyclic) {
      return iterate.model.coupling.newSweep(iterate.geometry);
    }
    Geometry geometry = iterate.geometry;
    int blocks = geometry.rows / geometry.blockSize;
    SelectionRule.Selector selector = rule.start(blocks, random);
    if (rule.needsScores()) {
      return new ScoredSweep(iterate, selector, -1);
    }
    SingleSteps steps = new SingleSteps(iterate.model.coupling, geometry);
    return (x, omega, sum) -> {
      sum.clear();
      steps.begin(x);
      for (int step = 0; step < blocks; step++) {
        steps.step(x, Rules.next(selector, blocks) * geometry.blockSize, omega, sum);
      }
    };
  }

  @Override
  public void epoch() {
    double omega = relaxation.omega();
    sweep.run(iterate.x, omega, tally);
    iterate.value += tally.gain;
    iterate.evaluations++;
    residual = tally.typicalStep() / omega;
    relaxation.observe(residual);
  }

  @Override
  public double residual() {
    return residual;
  }

  @Override
  public boolean overshoots() {
    return relaxation.omega() > 1.5;
  }

  @Override
  public void restart() {
    sweep = newSweep();
    relaxation.restart();
    residual = 1;
  }
}
