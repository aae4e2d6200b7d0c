package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The best true bound that a piece's solve has shown, and the ways of improving it. */
final class PieceBound {
  /** An attempt aims at this share of a shift, so that the value's drift cannot undo a success. */
  private static final double AIM = 0.995;

  /** The share of a wanted shift that mending may cost. */
  private static final double MOST_MENDING = 0.3;

  /**
   * The share of a wanted shift that it should leave. Lanczos is slow on a shift that is only just
   * enough.
   */
  private static final double LEFT_BY_MENDING = 0.4;

  /** A search for what to mend may take this share of the work so far. */
  private static final double MOST_MENDING_WORK = 0.5;

  /** The steps of a probe, and of a search for what to mend, as shares of those of a last bound. */
  private static final double PROBING_SHARE = 0.25;

  private static final double SEARCHING_SHARE = 0.5;

  /** Lanczos shows a shift that passes the violation by about this over its steps squared. */
  private static final double LOOSENESS = 20;

  /** More multipliers than this are not set aside; the oldest are the least likely to be best. */
  static final int MOST_SET_ASIDE = 8;

  private final Iterate iterate;
  private final Piece piece;
  private final RandomGenerator random;
  private final Supplier<Certifier> opener;
  private @Nullable Certifier certifier;
  private double[] multipliers;
  private Certifier.Verdict verdict = Certifier.Verdict.proof(0, Certificate.Kind.GERSHGORIN);
  private double bound;

  /** Earlier multipliers, the latest first. The violation does not fall steadily. */
  private final Deque<double[]> setAside = new ArrayDeque<>();

  /** Opens the certifier only when it is needed, as it holds a copy of the matrix. */
  PieceBound(Iterate iterate, Supplier<Certifier> opener, RandomGenerator random) {
    this.random = random;
    this.iterate = iterate;
    this.opener = opener;
    piece = iterate.piece();
    multipliers = piece.stacked(piece.dominating);
    bound = piece.trace(multipliers);
  }

  Certifier certifier() {
    if (certifier == null) {
      certifier = opener.get();
    }
    return certifier;
  }

  /** Returns whether attempts are now made by a factorization, which costs little when it fails. */
  boolean isByFactoring() {
    return certifier != null && certifier.factors();
  }

  /** Returns by how much a bound of so many Lanczos steps likely passes the violation. */
  double looseness(int steps) {
    return isByFactoring()
        ? 0
        : LOOSENESS
            * Math.sqrt((double) Certifier.DIRECTIONS / piece.lanczosColumns())
            / steps
            / steps;
  }

  /** Returns the bound on ⟨σ, Cσ⟩, before it is rounded outward. */
  double bound() {
    return bound;
  }

  /** Returns how far the bound is above the value, as a shift. */
  double excess() {
    return piece.totalWeight == 0 ? 0 : (bound - iterate.value()) / piece.totalWeight;
  }

  /**
   * Returns the slack of the factor's multipliers. They are mended if that costs little of a wanted
   * shift. Otherwise the violation must stay in sight, so that it can be remedied.
   */
  Certifier.Slack slackOfFactor(double wanted) {
    double[] plain = iterate.evaluate();
    double[] mended = Mending.ofPairs(piece, plain);
    return certifier().slackOf(isCheap(mended, wanted) ? mended : plain);
  }

  /**
   * Tries a shift on a slack that a search has mended, if that takes less work than the ascent
   * likely would. Returns the slack whose violation is now in the way.
   */
  Certifier.Slack attemptMended(Certifier.Slack slack, double wanted, BooleanSupplier mustStop) {
    int steps = Mending.stepsToLeave(LEFT_BY_MENDING * wanted);
    if (!isNetwork() || steps * piece.lanczosStepWork() > MOST_MENDING_WORK * iterate.work()) {
      return slack;
    }
    double[] multipliers = Mending.bySearch(piece, slack.multipliers(), steps, random, mustStop);
    if (!isCheap(multipliers, wanted)) {
      return slack;
    }
    Certifier.Slack mended = certifier().slackOf(multipliers);
    attempt(mended, wanted, false, mustStop);
    return mended;
  }

  /**
   * Returns whether the piece is a graph without locality, on which a search for violations pays.
   */
  boolean isNetwork() {
    return Mending.suits(piece) && !piece.meshLike;
  }

  private boolean isCheap(double[] mended, double wanted) {
    return piece.trace(mended) - iterate.value() <= MOST_MENDING * wanted * piece.totalWeight;
  }

  /** Returns a method's own multipliers, or else the factor's. */
  double[] multipliersOf(AscentMethod method) {
    return method.ownMultipliers().orElseGet(iterate::evaluate);
  }

  /** Returns how far the trace of a slack's multipliers is above the value, as a shift. */
  double surplusOf(Certifier.Slack slack) {
    return (piece.trace(slack.multipliers()) - iterate.value()) / piece.totalWeight;
  }

  /**
   * Tries to bring the bound within a shift of the value, and returns whether it is.
   *
   * @param settled whether the slack nearly annuls the factor's columns
   */
  boolean attempt(Certifier.Slack slack, double shift, boolean settled, BooleanSupplier mustStop) {
    double slackShift = Math.min(1, AIM * shift - surplusOf(slack));
    if (slackShift > 0 && settled) {
      slack.attempt(slackShift, iterate.factor(), mustStop);
    } else if (slackShift > 0) {
      slack.attempt(slackShift, mustStop);
    }
    keepIfBetter(slack);
    return excess() <= shift;
  }

  void keepIfBetter(Certifier.Slack slack) {
    double candidate =
        piece.trace(slack.multipliers()) + slack.verdict().shift() * piece.totalWeight;
    if (candidate < bound) {
      bound = candidate;
      multipliers = slack.multipliers();
      verdict = slack.verdict();
    }
  }

  /** Keeps multipliers, in case the solve stops before later ones bound better. */
  void setAside(double[] earlier) {
    if (setAside.size() == MOST_SET_ASIDE) {
      setAside.removeLast();
    }
    setAside.addFirst(earlier);
  }

  /** Gets what bound it can from some multipliers, and then from those that were set aside. */
  void tighten(double[] latest, int steps, BooleanSupplier mustStop) {
    tighten(mendedWithin(steps, latest, mustStop), steps, mustStop);
    while (!setAside.isEmpty() && !mustStop.getAsBoolean()) {
      Certifier.Slack earlier = certifier().slackOf(Mending.ofPairs(piece, setAside.removeFirst()));
      double toBeat = (bound - piece.trace(earlier.multipliers())) / piece.totalWeight;
      // Most are worse, which an attempt finds out far sooner than tightening does.
      if (toBeat > 0) {
        earlier.attempt(Math.min(1, toBeat), mustStop);
      }
      if (earlier.verdict().shift() <= toBeat) {
        tighten(earlier, steps, mustStop);
      }
    }
  }

  /** Returns a slack that is mended as far as pays before so many Lanczos steps. */
  private Certifier.Slack mendedWithin(int steps, double[] plain, BooleanSupplier mustStop) {
    Certifier.Slack slack = certifier().slackOf(Mending.ofPairs(piece, plain));
    if (!isNetwork() || isByFactoring()) {
      return slack;
    }
    slack.probe(0, (int) (PROBING_SHARE * steps), mustStop);
    keepIfBetter(slack);
    int searching = (int) (SEARCHING_SHARE * steps);
    // The search must promise to halve the violation.
    return Mending.stepsToLeave(slack.violation() / 2) < searching && !mustStop.getAsBoolean()
        ? certifier()
            .slackOf(Mending.bySearch(piece, slack.multipliers(), searching, random, mustStop))
        : slack;
  }

  private void tighten(Certifier.Slack slack, int steps, BooleanSupplier mustStop) {
    try {
      slack.tighten(steps, mustStop);
    } finally {
      keepIfBetter(slack);
    }
  }

  void addTo(StandardForm.Dual dual) {
    dual.add(piece, multipliers, verdict);
  }
}
