package com.example.bcm;

import io.bcm.integrations.hipparchus.SdpData;
import io.bcm.integrations.hipparchus.SdpOptimizer;
import io.bcm.integrations.hipparchus.SdpOptimum;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.nonlinear.scalar.GoalType;

/** The same problem through a Hipparchus optimizer. */
public final class WithHipparchus {
  private WithHipparchus() {}

  public static SdpOptimum solve(int maxIterations) {
    RealMatrix cost =
        MatrixUtils.createRealMatrix(new double[][] {{0, -1, -1}, {-1, 0, -1}, {-1, -1, 0}});
    return new SdpOptimizer()
        .optimize(SdpData.of(cost), GoalType.MAXIMIZE, new MaxIter(maxIterations));
  }
}
