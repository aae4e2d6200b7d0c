package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.api.Effort;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * Gives the second-order guarantee to the answer of a solver that has none, by going on with the
 * guaranteed mode of {@code bcm2}.
 */
final class GuaranteedFinish {
  private GuaranteedFinish() {}

  static SdpResult after(SdpResult first, SdpProblem problem, SolverOptions options) {
    SolverOptions.Guarantee guarantee = options.guarantee().orElseThrow();
    boolean cutShort =
        first.termination() == Termination.CANCELLED
            || first.termination() == Termination.MEMORY_LIMIT
            || first.termination() == Termination.CUT_OFF;
    if (cutShort) {
      return first;
    }
    SolverOptions rest =
        options.withMaxEpochs(Math.max(0, options.maxEpochs() - first.effort().epochs()));
    if (options.timeLimit().isPresent()) {
      rest =
          rest.withTimeLimit(
              Collections.max(
                  List.of(
                      Duration.ZERO, options.timeLimit().get().minus(first.effort().elapsed()))));
    }
    Solvers.SecondOrder bcm2 = new Solvers.SecondOrder();
    // The certificate alone often bounds the curvature well enough. If not, no gap may end the
    // rest.
    SdpResult second = bcm2.create(rest.withMaxEpochs(0)).solve(problem, first.factor());
    boolean goesOn = second.concavity().orElseThrow().epsilon() > guarantee.epsilon();
    second =
        goesOn
            ? bcm2.create(rest.withGap(Double.MIN_NORMAL)).solve(problem, first.factor())
            : second;
    Certificate certificate =
        problem.sense().sign() * (first.bound() - second.bound()) < 0
            ? first.certificate()
            : second.certificate();
    double gap = problem.gap(second.value(), certificate.bound());
    boolean guaranteed = second.concavity().orElseThrow().epsilon() <= guarantee.epsilon();
    Termination termination =
        guaranteed && first.isCertified() && gap <= options.gap()
            ? Termination.CERTIFIED
            : goesOn
                ? second.termination()
                : first.isCertified() ? Termination.STALLED : first.termination();
    Effort one = first.effort();
    Effort other = second.effort();
    Effort effort =
        new Effort(
            one.epochs() + other.epochs(),
            one.evaluations() + other.evaluations(),
            one.elapsed().plus(other.elapsed()),
            one.certifying().plus(other.certifying()));
    return new SdpResult(
        problem.sense(),
        second.factor(),
        second.value(),
        certificate,
        gap,
        second.gradientNorm(),
        termination,
        effort,
        second.concavity().orElseThrow());
  }
}
