package io.bcm.lanczos.internal.certificate;

import io.bcm.lanczos.internal.krylov.Recurrence;
import io.bcm.lanczos.internal.krylov.Tridiagonal;
import java.util.function.BooleanSupplier;

/**
 * The recurrence on a slack that this machine holds. All slacks share one matrix, which is set to
 * this one's multipliers before each use.
 */
final class LocalSteps implements LanczosRun.Steps {
  final Recurrence recurrence;
  private final DualCertifier certifier;
  private final double[] multipliers;
  private final RandomStartBound bound;

  LocalSteps(DualCertifier certifier, double[] multipliers) {
    this.certifier = certifier;
    this.multipliers = multipliers;
    recurrence = certifier.newRun(certifier.operatorOf(multipliers), multipliers);
    bound = certifier.boundOf(recurrence, roundingError());
  }

  @Override
  public void stepUpTo(int steps, BooleanSupplier mustStop) {
    certifier.matrixOf(multipliers);
    int before = recurrence.steps();
    recurrence.stepUpTo(steps, mustStop);
    certifier.planner().countLanczosSteps(recurrence.steps() - before);
  }

  @Override
  public Tridiagonal tridiagonal() {
    return recurrence.tridiagonal();
  }

  @Override
  public RandomStartBound bound() {
    return bound;
  }

  @Override
  public double normBound() {
    return certifier.matrixOf(multipliers).normBound();
  }

  @Override
  public double roundingError() {
    return certifier.matrixOf(multipliers).roundingError();
  }

  @Override
  public boolean isNarrow() {
    return recurrence.size() < certifier.matrixOf(multipliers).size();
  }

  @Override
  public boolean yields(double wanted) {
    return certifier.planner().toShow(wanted) != null;
  }
}
