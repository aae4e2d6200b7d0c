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
import org.jspecify.annotations.Nullable;

/** The best true bound that a piece's solve has shown, and the ways of improving it. */
final class PieceBound {
  /** An attempt aims at this share of a shift, so that the value's drift cannot undo a success. */
  private static final double AIM = 0.995;

  /** More multipliers than this are not set aside; the oldest are the least likely to be best. */
  static final int MOST_SET_ASIDE = 8;

  private final Iterate iterate;
  private final Piece piece;
  private final Supplier<Certifier> opener;
  private @Nullable Certifier certifier;
  private double[] multipliers;
  private Certifier.Verdict verdict = Certifier.Verdict.proof(0, Certificate.Kind.GERSHGORIN);
  private double bound;

  /** Earlier multipliers, the latest first. The violation does not fall steadily. */
  private final Deque<double[]> setAside = new ArrayDeque<>();

  /** Opens the certifier only when it is needed, as it holds a copy of the matrix. */
  PieceBound(Iterate iterate, Supplier<Certifier> opener) {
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

  /** Returns the bound on ⟨σ, Cσ⟩, before it is rounded outward. */
  double bound() {
    return bound;
  }

  /** Returns how far the bound is above the value, as a shift. */
  double excess() {
    return piece.totalWeight == 0 ? 0 : (bound - iterate.value()) / piece.totalWeight;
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
    tighten(certifier().slackOf(latest), steps, mustStop);
    while (!setAside.isEmpty() && !mustStop.getAsBoolean()) {
      Certifier.Slack earlier = certifier().slackOf(setAside.removeFirst());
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
