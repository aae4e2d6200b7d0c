package io.bcm.integrations.hipparchus;

import io.bcm.api.SdpResult;
import org.hipparchus.optim.PointValuePair;

/**
 * The row-major factor and its value, with the result behind them. It serializes as a plain pair.
 */
public final class SdpOptimum extends PointValuePair {
  private static final long serialVersionUID = 1;

  private final transient SdpResult result;

  SdpOptimum(SdpResult result) {
    super(result.factor().toArray(), result.value(), false);
    this.result = result;
  }

  /** Returns the result, with its bound and certificate. */
  public SdpResult getResult() {
    return result;
  }

  private Object writeReplace() {
    return new PointValuePair(getPointRef(), getValue());
  }

  @Override
  public String toString() {
    return "SdpOptimum[" + result + "]";
  }
}
