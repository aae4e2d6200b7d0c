package io.bcm.integrations.hipparchus;

import io.bcm.problems.BinarySolution;
import java.util.Arrays;
import org.hipparchus.optim.PointValuePair;

/**
 * A point of zeros and ones and its value, with the solution behind them. It serializes as a plain
 * pair.
 *
 * @since 1.1.0
 */
public final class BinaryOptimum extends PointValuePair {
  private static final long serialVersionUID = 1;

  private final transient BinarySolution solution;

  BinaryOptimum(BinarySolution solution) {
    super(pointOf(solution.values()), solution.objective(), false);
    this.solution = solution;
  }

  private static double[] pointOf(boolean[] values) {
    double[] point = new double[values.length];
    Arrays.setAll(point, variable -> values[variable] ? 1 : 0);
    return point;
  }

  /** Returns the solution, with its bound and whether that shows it optimal. */
  public BinarySolution getSolution() {
    return solution;
  }

  /** Returns the best bound that is known, which no feasible point passes. */
  public double getBound() {
    return solution.objectiveBound();
  }

  private Object writeReplace() {
    return new PointValuePair(getPointRef(), getValue());
  }

  @Override
  public String toString() {
    return "BinaryOptimum[" + solution + "]";
  }
}
