package io.bcm.core.internal.coordinate;

import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.sweep.Coupling;
import org.jspecify.annotations.Nullable;

/**
 * Gradient steps with a momentum that grows with the epochs. Over-relaxation gives coordinate steps
 * their speed only while the order of the rows hardly matters. Where many rows are tied to each
 * other, as in a clique, they chase each other instead. These steps have no order.
 */
final class MomentumAscent implements AscentMethod {
  /** The passes over the factor that an epoch takes beyond those of coordinate steps. */
  private static final int FURTHER_PASSES = 4;

  /**
   * 2 − ω is this over the epochs so far. Less leaves small groups of rows swinging; from 6 to 12
   * it matters little.
   */
  private static final double FRICTION = 8;

  /** A mesh has smooth modes at every scale, which more friction would slow. */
  private static final double FRICTION_ON_MESH = 4;

  /**
   * The epochs before a start count by this share, and as at least so many, since the steps begin
   * from rest.
   */
  private static final double INHERITED_AGE = 0.5;

  private static final int LEAST_AGE = 25;

  private final Iterate iterate;
  private final Geometry.StepTotals totals = new Geometry.StepTotals();
  private Coupling.@Nullable Sweep sweep;
  private double age;
  private double residual;

  /** Takes an iterate of single rows, and the residual at which coordinate steps left it. */
  MomentumAscent(Iterate iterate, double residual) {
    this.iterate = iterate;
    this.residual = residual;
    age = Math.max(LEAST_AGE, INHERITED_AGE * iterate.evaluations());
  }

  @Override
  public void epoch() {
    Piece piece = iterate.piece();
    if (sweep == null) {
      sweep = piece.coupling.newMomentumSweep(iterate.geometry(), piece.weights);
    }
    double omega = 2 - (piece.meshLike ? FRICTION_ON_MESH : FRICTION) / age++;
    iterate.sweep(sweep, omega, totals);
    iterate.countWork(FURTHER_PASSES * iterate.passWork());
    // Steps from rest are short at first, so the residual falls no faster than friction can make
    // it.
    residual = Math.max(totals.typicalStep() / omega, (omega - 1) * residual);
  }

  @Override
  public double residual() {
    return residual;
  }

  @Override
  public void resume() {
    sweep = null;
  }

  @Override
  public void restart() {
    sweep = null;
    age = Math.max(LEAST_AGE, INHERITED_AGE * age);
  }
}
