package io.bcm.core.internal;

import io.bcm.api.Certificate;
import io.bcm.manifold.internal.Certifier;
import io.bcm.manifold.internal.Model;
import java.util.Iterator;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The best true bound of a solve, and the ways of improving it. */
final class Bounds {
  /** Leaves room for rounding the dual outward. */
  private static final double USABLE_ALLOWANCE = 0.99;

  private final Iterate iterate;
  private final Model model;
  private final double gap;
  private final long seed;
  private @Nullable Certifier certifier;
  private Certificate best;

  Bounds(Iterate iterate, double gap, long seed) {
    this.iterate = iterate;
    this.gap = gap;
    this.seed = seed;
    model = iterate.model;
    best =
        model.certificate(
            new double[iterate.multipliers.length], 1, Certificate.Kind.GERSHGORIN, 0);
  }

  Certificate best() {
    return best;
  }

  double gap() {
    return model.gap(model.objective(iterate.value), best.bound());
  }

  boolean isCertified() {
    return gap() <= gap;
  }

  /** Returns the largest shift of the multipliers that still meets the gap. */
  double wantedShift() {
    return USABLE_ALLOWANCE * model.allowance(iterate.value, gap) / model.totalWeight;
  }

  /** Tries to certify an evaluated iterate, and returns a shift that is known to be needed. */
  double attempt(BooleanSupplier mustStop) {
    return accept(certifier().attempt(iterate.multipliers, Math.min(1, wantedShift()), mustStop));
  }

  /** Gets what bound it can from an evaluated iterate. */
  void tighten(int steps, BooleanSupplier mustStop) {
    accept(certifier().bestEffort(iterate.multipliers, steps, mustStop));
  }

  private double accept(Certifier.Verdict verdict) {
    if (Double.isFinite(verdict.shift())) {
      Certificate candidate =
          model.certificate(
              iterate.multipliers, verdict.shift(), verdict.kind(), verdict.failureProbability());
      if (model.problem.sense().sign() * (best.bound() - candidate.bound()) > 0) {
        best = candidate;
      }
    }
    return verdict.violation();
  }

  static Certifier openCertifier(Model model, long seed) {
    Iterator<Certifier.Provider> providers =
        ServiceLoader.load(Certifier.Provider.class, Bounds.class.getClassLoader()).iterator();
    if (!providers.hasNext()) {
      throw new IllegalStateException(
          "bcm-lanczos is missing from the class path, or a shaded jar lost its META-INF/services");
    }
    return providers.next().open(model, seed);
  }

  Certifier certifier() {
    if (certifier == null) {
      certifier = openCertifier(model, seed);
    }
    return certifier;
  }
}
