package com.example.bcm;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.core.Bcm;

/** A solve with nothing but bcm-core. */
public final class PlainJava {
  private PlainJava() {}

  /** Returns three vectors that repel each other; the optimum is 3, at angles of 120°. */
  public static SdpProblem triangle() {
    return SdpProblem.maximize(
        CostMatrix.builder(3)
            .addSymmetric(0, 1, -1)
            .addSymmetric(1, 2, -1)
            .addSymmetric(0, 2, -1)
            .build());
  }

  public static SdpResult solve() {
    return Bcm.solve(triangle());
  }
}
