package io.bcm.core.internal.run;

import io.bcm.api.internal.Log;
import io.bcm.core.internal.policy.CertificateSchedule;
import io.bcm.core.internal.policy.Pace;
import io.bcm.core.internal.policy.PresentGain;
import io.bcm.core.internal.policy.RankDiagnosis;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Finds out how a piece stands, and moves nothing. It has two means: an <i>attempt</i> tries to
 * show the wanted shift, and a <i>probe</i> measures the violation. A certificate that is due gets
 * an attempt, and a probe if that fails. A <i>look</i> is a short probe long before then.
 */
final class Assessor {
  /** Above this residual, an angle, the factor is still too far from any optimum to judge. */
  private static final double ROUGH = 0.1;

  /**
   * Below this residual the factor's columns hold most of the violation; penalties keep it above.
   */
  private static final double SETTLED = 3e-3;

  /** A violation below this is rounding, whatever the gap. */
  private static final double LEAST_VIOLATION = 1e-13;

  /** A factorization that fails costs less than a probe, so only one in this many gets one. */
  private static final int FAILURES_PER_PROBE = 3;

  /** A probe takes a few factorizations, and is cheap if one is this share of the work so far. */
  private static final double CHEAP_SHARE = 0.1;

  /** One that takes more than this share waits as long as Lanczos does. */
  private static final double DEAR_SHARE = 1;

  /** A probe may take this many steps, and one more for every few products of the ascent. */
  private static final int PROBE_STEPS = 100;

  private static final int PRODUCTS_PER_PROBE_STEP = 4;

  /** Lanczos sees a violation v after about this many steps times 1/√v, plus a few. */
  private static final double STEPS_TO_SEE = 1.5;

  private static final int LEAST_LOOK_STEPS = 15;

  /** At a stall there is nothing else to do, and a probe may take this many times 1/√shift more. */
  private static final double STALLED_PROBE_STEPS = 10;

  private static final double MOST_STALLED_PROBE_STEPS = 300_000;

  /**
   * The violation is seldom below the first of these times the {@link PresentGain}, and usually
   * about the second.
   */
  private static final double LEAST_VIOLATION_PER_GAIN = 1.5;

  private static final double USUAL_VIOLATION_PER_GAIN = 7;

  /** From this many times the wanted shift on, a violation without gains is worth mending. */
  private static final double LOCAL_VIOLATION = 3;

  /** The least share of its weight that a row's field is taken to have. */
  private static final double LEAST_FIELD = 1e-6;

  private final Iterate iterate;
  private final Piece piece;
  private final PieceBound bound;
  private final boolean proofsOnly;
  private final BooleanSupplier mustStop;
  private final CertificateSchedule schedule;
  private final PresentGain present = new PresentGain();
  private Pace pace;
  private int failures;
  private double lastViolation;
  private double violationBeforeLast;
  private boolean atWarmStart;
  private double estimatedShift = Double.POSITIVE_INFINITY;

  Assessor(PieceParts parts, boolean warm) {
    iterate = parts.iterate();
    piece = iterate.piece();
    bound = parts.bound();
    proofsOnly = parts.options().proofsOnly();
    mustStop = parts.mustStop();
    atWarmStart = warm;
    pace = new Pace(iterate.work());

    boolean rankIsLow =
        warm
            && piece.blockSize == 1
            && iterate.rank() < piece.likelyRank(piece.rows, parts.options().gap());
    schedule = new CertificateSchedule(graphOf(piece), piece.lanczosStepWork(), rankIsLow);
  }

  private static CertificateSchedule.Graph graphOf(Piece piece) {
    if (piece.meshLike) {
      return CertificateSchedule.Graph.MESH;
    }
    return piece.lanczosColumns() < Certifier.DIRECTIONS
        ? CertificateSchedule.Graph.LARGE_WITHOUT_LOCALITY
        : CertificateSchedule.Graph.WITHOUT_LOCALITY;
  }

  Assessment assess(AscentMethod method, double wanted, boolean stalled) {
    pace.read(new Pace.Reading(iterate.work(), iterate.value(), 1));
    present.read(iterate.work(), iterate.value());
    Optional<Certifier.Slack> own = method.ownSlack();
    if (own.isPresent()) {
      return assessMeasured(own.get(), method.residual(), wanted);
    }
    double angle = atWarmStart ? residualOfGradient() : method.residual();
    double residual = stalled ? 0 : asShift(angle);
    boolean due =
        stalled
            || (angle <= ROUGH
                && schedule.isCertificateDue(
                    residual, wanted, iterate.work(), recentGain(), bound.isByFactoring())
                && !isPremature(wanted));
    boolean looks = schedule.isLookDue(residual, wanted, iterate.work(), recentGain());
    // With gains this small the certificate may hold already, though the residual hides that.
    if (due || (looks && recentGain() < wanted && !isPremature(wanted))) {
      return tryCertificate(angle, wanted, stalled, looks);
    }
    return looks ? look(angle, wanted) : underWay(angle, wanted);
  }

  /**
   * Returns whether the ascent still gains too much for an attempt to be worth its cost. The dearer
   * the attempt, the likelier it must be to succeed.
   */
  private boolean isPremature(double wanted) {
    double perGain = USUAL_VIOLATION_PER_GAIN;
    if (bound.certifier().factorsToShow(wanted, iterate.evaluations())) {
      double dearness = Math.max(1, factoringShare(DEAR_SHARE) / CHEAP_SHARE);
      perGain = Math.min(perGain, LEAST_VIOLATION_PER_GAIN * Math.sqrt(dearness));
    }
    return presentGain() * perGain > wanted;
  }

  /**
   * Returns a factorization's work as a share of the work so far; infinite if that passes a limit.
   */
  private double factoringShare(double limit) {
    Optional<Certifier.CholeskyPrice> price =
        bound.certifier().choleskyPrice(limit * iterate.work());
    return price.isPresent() && price.get().factorizationWork() <= limit * iterate.work()
        ? price.get().factorizationWork() / iterate.work()
        : Double.POSITIVE_INFINITY;
  }

  /**
   * A violation that is spread out shows in the gains, and one that is only just too large soon
   * goes.
   */
  private boolean seemsLocal(double violation, double wanted) {
    return violation > LOCAL_VIOLATION * wanted
        && USUAL_VIOLATION_PER_GAIN * presentGain() <= wanted;
  }

  private double presentGain() {
    return present.gain() / piece.totalWeight;
  }

  /** Looks for a violation that the recent gains would not remove, which is large and soon seen. */
  private Assessment look(double angle, double wanted) {
    Certifier.Slack slack = bound.slackOfFactor(wanted);
    double steps =
        STEPS_TO_SEE / Math.sqrt(Math.min(1, RankDiagnosis.leastPersistent(recentGain())));
    slack.probe(
        Math.max(wanted, schedule.forecast(asShift(angle))),
        (int) Math.min(LEAST_LOOK_STEPS + steps, probeSteps(wanted, false)),
        mustStop);
    bound.keepIfBetter(slack);
    schedule.measured(asShift(angle), iterate.work(), slack.violation(), recentGain());
    return diagnose(
        slack,
        wanted,
        RankDiagnosis.of(slack.violation(), recentGain(), wanted),
        underWay(angle, wanted));
  }

  /**
   * Assesses the piece for a tighter rung than the one just passed. A rank that is in doubt is
   * raised now if that can help at all, as the ascent would take long to show that it must be.
   */
  Assessment assessNextRung(
      AscentMethod method, double wanted, boolean stalled, boolean rankInDoubt) {
    Assessment found = assess(method, wanted, stalled);
    if (!rankInDoubt || !(found instanceof Assessment.UnderWay underWay)) {
      return found;
    }
    Optional<Certifier.Slack> own = method.ownSlack();
    Certifier.Slack slack = own.isPresent() ? own.get() : bound.slackOfFactor(wanted);
    slack.probe(bound.excess(), probeSteps(wanted, false), mustStop);
    return isBlocking(slack, wanted)
        ? new Assessment.Blocked(slack, RankDiagnosis.Finding.PERSISTENT, underWay)
        : found;
  }

  /** A method with multipliers of its own has measured their violation already. */
  private Assessment assessMeasured(Certifier.Slack slack, double residual, double wanted) {
    bound.keepIfBetter(slack);
    double surplus = bound.surplusOf(slack);
    // A violation far below the shift of the factorization is not seen, but the residual shows it.
    double violation = Math.max(slack.violation(), residual);
    if (bound.excess() <= wanted
        || (violation + surplus <= wanted && bound.attempt(slack, wanted, false, mustStop))) {
      return new Assessment.Certified();
    }
    double distance = violation + Math.abs(surplus);
    estimatedShift = Math.max(wanted, distance);
    RankDiagnosis.Finding finding =
        RankDiagnosis.ofMeasured(
            slack.violation(), violationBeforeLast, recentGain() + Math.abs(surplus), wanted);
    violationBeforeLast = lastViolation;
    lastViolation = slack.violation();
    return diagnose(slack, wanted, finding, new Assessment.UnderWay(distance, distance / wanted));
  }

  /** Tries the certificate, and after a failure measures the violation if that is worth knowing. */
  private Assessment tryCertificate(double angle, double wanted, boolean stalled, boolean looks) {
    Certifier.Slack slack = bound.slackOfFactor(wanted);

    boolean certified = bound.attempt(slack, wanted, angle <= SETTLED, mustStop);
    boolean probes =
        !certified
            && (stalled
                || (bound.isByFactoring()
                    ? isProbeWorthFactoring(wanted)
                    : looks || !slack.isViolatedInFactor()));
    if (probes) {
      failures = 0;
      slack.probe(wanted, probeSteps(wanted, stalled), mustStop);
      bound.keepIfBetter(slack);
    }
    Certifier.Slack inTheWay =
        probes && !bound.isByFactoring() && seemsLocal(slack.violation(), wanted)
            ? bound.attemptMended(slack, wanted, mustStop)
            : slack;
    Log.debug(
        "certificate tried after %d products, on %d rows: shift %.1e wanted, violation %.1e seen, %.1e shown",
        iterate.evaluations(), piece.rows, wanted, slack.violation(), bound.excess());
    if (certified || bound.excess() <= wanted) {
      failures = 0;
      schedule.succeeded(iterate.work());
      return new Assessment.Certified();
    } else if (proofsOnly && !bound.isByFactoring()) {
      return new Assessment.Unprovable();
    }
    if (probes) {
      schedule.measured(asShift(angle), iterate.work(), slack.violation(), recentGain());
    }
    schedule.failed(
        asShift(angle),
        wanted,
        iterate.work(),
        inTheWay.violation(),
        bound.isByFactoring() || slack.isViolatedInFactor());
    if (!probes && slack.isViolatedInFactor()) {
      schedule.expectRetrySoon();
    }
    RankDiagnosis.Finding finding =
        stalled
            ? RankDiagnosis.Finding.HOPELESS
            : RankDiagnosis.of(slack.violation(), recentGain(), wanted);
    // A violation that mending could remove says nothing of the rank.
    return probes && (inTheWay == slack || stalled)
        ? diagnose(slack, wanted, finding, underWay(angle, wanted))
        : underWay(angle, wanted);
  }

  /**
   * Counts a failed factorization. While the gains are large, only a cheap probe is worth having.
   */
  private boolean isProbeWorthFactoring(double wanted) {
    if (++failures < FAILURES_PER_PROBE) {
      return false;
    }
    return RankDiagnosis.leastPersistent(recentGain()) <= wanted
        || factoringShare(CHEAP_SHARE) <= CHEAP_SHARE;
  }

  private Assessment.UnderWay underWay(double angle, double wanted) {
    double violation = Math.max(presentGain(), schedule.lastViolation());
    estimatedShift = present.isKnown() ? Math.max(wanted, violation) : Double.POSITIVE_INFINITY;
    double forecast = schedule.forecast(asShift(angle));
    if (failures >= FAILURES_PER_PROBE && Double.isFinite(recentGain())) {
      // In place of the probe that was too dear, the gains say how large the violation may be.
      forecast = Math.max(forecast, RankDiagnosis.leastPersistent(recentGain()));
    }
    return new Assessment.UnderWay(angle, forecast / wanted);
  }

  private static Assessment diagnose(
      Certifier.Slack slack,
      double wanted,
      RankDiagnosis.Finding finding,
      Assessment.UnderWay otherwise) {
    return finding != RankDiagnosis.Finding.TRANSIENT && isBlocking(slack, wanted)
        ? new Assessment.Blocked(slack, finding, otherwise)
        : otherwise;
  }

  private static boolean isBlocking(Certifier.Slack slack, double wanted) {
    return slack.violation() >= Math.max(LEAST_VIOLATION, RankDiagnosis.BLOCKING_SHARE * wanted);
  }

  /** An angle between rows and their fields moves the multipliers by that share of the fields. */
  private double asShift(double angle) {
    return angle * Math.max(iterate.value() / piece.totalWeight, LEAST_FIELD);
  }

  /**
   * Returns the gain in the later half of the work, as a shift; infinite until that is known. Soon
   * after a restart it is extrapolated, since little work gains little.
   */
  private double recentGain() {
    Optional<Pace.Trend> trend = pace.trend();
    return trend.isPresent()
        ? trend.get().gain() / piece.totalWeight * (iterate.work() / trend.get().work())
        : Double.POSITIVE_INFINITY;
  }

  private int probeSteps(double wanted, boolean stalled) {
    double more =
        stalled
            ? Math.min(MOST_STALLED_PROBE_STEPS, STALLED_PROBE_STEPS / Math.sqrt(wanted))
            : (double) iterate.evaluations() / PRODUCTS_PER_PROBE_STEP;
    return PROBE_STEPS + (int) more;
  }

  /** Stands in for the residual before any step was taken. */
  private double residualOfGradient() {
    double[] multipliers = iterate.evaluate();
    double fields = Math.sqrt(piece.coupling.kernels.dot(multipliers, multipliers));
    return fields > 0 ? iterate.gradientNorm() / (2 * fields) : 1;
  }

  double estimatedShift() {
    return estimatedShift;
  }

  void moved() {
    atWarmStart = false;
  }

  /** Forgets what was measured, after the point was moved by other means or the method changed. */
  void restart() {
    atWarmStart = false;
    lastViolation = 0;
    violationBeforeLast = 0;
    schedule.restart(iterate.work());
    failures = 0;
    pace = new Pace(iterate.work());
  }
}
