package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.util.Iterator;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The best true bound of a solve, and the ways of improving it. */
final class BestBound {
  /** Leaves room for rounding the dual outward. */
  private static final double USABLE_ALLOWANCE = 0.99;

  private final StandardForm form;
  private final Iterate iterate;
  private final Piece piece;
  private final double gap;
  private final long seed;
  private @Nullable Certifier certifier;
  private Certificate best;

  BestBound(StandardForm form, Iterate iterate, double gap, long seed) {
    this.form = form;
    this.iterate = iterate;
    this.gap = gap;
    this.seed = seed;
    piece = iterate.piece();
    best =
        form.certificate(
            piece, new double[piece.rows * piece.blockSize], 1, Certificate.Kind.GERSHGORIN, 0);
  }

  Certificate best() {
    return best;
  }

  double gap() {
    return form.gap(form.objective(iterate.value()), best.bound());
  }

  boolean isCertified() {
    return gap() <= gap;
  }

  /** Returns the largest shift of the multipliers that still meets the gap. */
  double wantedShift() {
    return USABLE_ALLOWANCE * form.allowance(iterate.value(), gap) / piece.totalWeight;
  }

  /** Tries to certify an evaluated iterate, and returns a shift that is known to be needed. */
  double attempt(double[] multipliers, Certifier.Slack slack, BooleanSupplier mustStop) {
    return accept(multipliers, slack.attempt(Math.min(1, wantedShift()), mustStop));
  }

  /** Gets what bound it can from an evaluated iterate. */
  void tighten(double[] multipliers, int steps, BooleanSupplier mustStop) {
    accept(multipliers, certifier().slackOf(multipliers).bestEffort(steps, mustStop));
  }

  private double accept(double[] multipliers, Certifier.Verdict verdict) {
    if (Double.isFinite(verdict.shift())) {
      Certificate candidate =
          form.certificate(
              piece, multipliers, verdict.shift(), verdict.kind(), verdict.failureProbability());
      if (form.problem.sense().sign() * (best.bound() - candidate.bound()) > 0) {
        best = candidate;
      }
    }
    return verdict.violation();
  }

  static Certifier openCertifier(Piece piece, long seed) {
    Iterator<Certifier.Provider> providers =
        ServiceLoader.load(Certifier.Provider.class, BestBound.class.getClassLoader()).iterator();
    if (!providers.hasNext()) {
      throw new IllegalStateException(
          "bcm-lanczos is missing from the class path, or a shaded jar lost its META-INF/services");
    }
    return providers.next().open(piece, seed);
  }

  Certifier certifier() {
    if (certifier == null) {
      certifier = openCertifier(piece, seed);
    }
    return certifier;
  }
}
