package io.bcm.integrations.hipparchus;

import io.bcm.api.internal.Log;
import java.util.List;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.vector.constrained.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * Hipparchus ignores data that an optimizer does not know. Ignoring a constraint or an objective
 * would solve another problem.
 */
final class ForeignData {
  private static final List<Class<?>> COMMON =
      List.of(
          GoalType.class,
          MaxIter.class,
          MaxEval.class,
          InitialGuess.class,
          SimpleBounds.class,
          NonNegativeConstraint.class);

  private static final List<Class<?>> PARTS_OF_A_PROBLEM =
      List.of(
          Constraint.class,
          LinearConstraintSet.class,
          LinearObjectiveFunction.class,
          ObjectiveFunction.class,
          ObjectiveFunctionGradient.class,
          SdpData.class,
          SdpConstraints.class,
          OnManifold.class,
          DifferentiableObjective.class);

  private ForeignData() {}

  /**
   * Refuses the parts of a problem that are not among the known kinds, and warns of any other data.
   */
  static void refuse(
      String optimizer, String advice, List<Class<?>> known, OptimizationData... data) {
    for (OptimizationData item : data) {
      boolean restricts =
          item instanceof NonNegativeConstraint signs && signs.isRestrictedToNonNegative();
      if (restricts || (isAny(PARTS_OF_A_PROBLEM, item) && !isAny(known, item))) {
        throw Failures.invalid(optimizer + " cannot honour the " + nameOf(item) + "; " + advice);
      } else if (item != null && !isAny(known, item) && !isAny(COMMON, item)) {
        Log.warn(optimizer + " has no use for the " + nameOf(item));
      }
    }
  }

  private static boolean isAny(List<Class<?>> kinds, @Nullable OptimizationData item) {
    return kinds.stream().anyMatch(kind -> kind.isInstance(item));
  }

  private static String nameOf(OptimizationData item) {
    return item.getClass().isAnonymousClass()
        ? item.getClass().getName()
        : item.getClass().getSimpleName();
  }
}
