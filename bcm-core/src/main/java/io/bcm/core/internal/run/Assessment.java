package io.bcm.core.internal.run;

import io.bcm.core.internal.policy.RankDiagnosis;
import io.bcm.manifold.internal.model.Certifier;

/** What was found out about a piece after an epoch. */
sealed interface Assessment {
  /** The wanted shift is shown. */
  record Certified() implements Assessment {}

  /** Only a proof will do, and none fits the memory. */
  record Unprovable() implements Assessment {}

  /**
   * The ascent is under way.
   *
   * @param distance how far it has to go, in its own measure
   * @param shortfall the factor by which that must shrink
   */
  record UnderWay(double distance, double shortfall) implements Assessment {}

  /** A slack has a violation that the ascent is not removing. */
  record Blocked(Certifier.Slack slack, RankDiagnosis.Finding finding, UnderWay otherwise)
      implements Assessment {}
}
