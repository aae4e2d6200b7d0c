package io.bcm.core;

import io.bcm.api.Manifold;
import io.bcm.api.Objective;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Checks an objective's derivatives by the slope of the Taylor remainder along a random tangent: it
 * falls as t² if the gradient is right, and as t³ if the Hessian is too.
 */
public final class DerivativeCheck {
  private static final int STEPS = 60;
  private static final int WINDOW = 4;
  private static final double SLACK = 0.3;

  private DerivativeCheck() {}

  /**
   * The outcome of a check.
   *
   * @param passed whether the derivative is right, as far as rounding lets it be seen
   * @param slope of the remainder's logarithm at the shortest steps above rounding; infinite if the
   *     remainder is nothing but rounding
   * @param explanation one line for a person
   */
  public record Verdict(boolean passed, double slope, String explanation) {}

  /** Checks the gradient at a seeded random point. */
  public static Verdict gradient(Manifold manifold, Objective objective, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] point = manifold.randomPoint(random);
    return judge(
        "gradient", 2, slope(manifold, objective, point, manifold.randomTangent(point, random), 0));
  }

  /**
   * Checks the Hessian, and its symmetry, at a seeded random point. The retraction must be of
   * second order.
   */
  public static Verdict hessian(Manifold manifold, Objective.WithHessian objective, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] point = manifold.randomPoint(random);
    double[] u = manifold.randomTangent(point, random);
    double[] v = manifold.randomTangent(point, random);
    double[] ofU = product(manifold, objective, point, u);
    double[] ofV = product(manifold, objective, point, v);
    double slope = slope(manifold, objective, point, u, dot(u, ofU));
    double[] gradient = new double[point.length];
    objective.gradient(point, gradient);
    if (Math.abs(dot(v, ofU) - dot(u, ofV))
        > 1e-8 * Math.sqrt(dot(ofU, ofU) + dot(ofV, ofV) + dot(gradient, gradient))) {
      return new Verdict(false, slope, "the Hessian is not symmetric");
    }
    return judge("Hessian", 3, slope);
  }

  private static Verdict judge(String name, int expected, double slope) {
    boolean passed = slope >= expected - SLACK;
    return new Verdict(
        passed,
        slope,
        "the "
            + name
            + (passed ? " is right" : " is wrong")
            + ": the remainder has slope "
            + (float) slope
            + ", and should have at least "
            + expected);
  }

  private static double[] product(
      Manifold manifold, Objective.WithHessian objective, double[] point, double[] tangent) {
    double[] gradient = new double[point.length];
    double[] product = new double[point.length];
    objective.gradient(point, gradient);
    objective.hessian(point, tangent, product);
    manifold.toRiemannianHessian(point, gradient, tangent, product);
    return product;
  }

  /** The median of the last few slopes is not misled by a remainder that passes through zero. */
  private static double slope(
      Manifold manifold, Objective objective, double[] point, double[] tangent, double second) {
    double[] gradient = new double[point.length];
    double value = objective.valueAndGradient(point, gradient);
    double first = dot(gradient, tangent);
    double noise =
        1e3 * Math.ulp(Math.abs(value) + Math.sqrt(dot(gradient, gradient) * dot(point, point)));
    double[] moved = new double[point.length];
    List<Double> slopes = new ArrayList<>();
    double previous = 0;
    double step = 0.25;
    for (int k = 0; k < STEPS; k++, step /= 2) {
      manifold.retract(point, tangent, step, moved);
      double remainder =
          Math.abs(objective.value(moved) - value - step * first - step * step / 2 * second);
      if (Double.isNaN(remainder)) {
        return Double.NaN;
      } else if (remainder > noise && previous > noise) {
        slopes.add(Math.log(previous / remainder) / Math.log(2));
      }
      previous = remainder;
    }
    List<Double> last =
        new ArrayList<>(slopes.subList(Math.max(0, slopes.size() - WINDOW), slopes.size()));
    Collections.sort(last);
    return last.isEmpty() ? Double.POSITIVE_INFINITY : last.get(last.size() / 2);
  }

  private static double dot(double[] x, double[] y) {
    return Kernels.plain().dot(x, y);
  }
}
