package io.bcm.manifold.internal.model;

import io.bcm.api.Certificate;
import io.bcm.api.SecondOrderOracle;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.sweep.Coupling;
import java.util.Iterator;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * Shows, during one solve of one piece, that Λ + t · W − C is positive semidefinite. Here Λ holds
 * multipliers, W the rows' weights and C the coupling. The <i>slack</i> is W^-½ (Λ − C) W^-½, t is
 * a <i>shift</i>, and the least shift that is enough is the <i>violation</i>.
 */
public interface Certifier {
  /** The number of columns in {@link Slack#violatedDirections}. */
  int DIRECTIONS = Kernels.PADDING;

  /** The service through which the solvers reach the dual bound. */
  interface Provider {
    Certifier open(Piece piece, Settings settings);

    /** Returns the built-in oracle, which no plugin of the same name can hide. */
    SecondOrderOracle oracle();
  }

  /** Finds that service. */
  static Provider provider() {

    Iterator<Provider> providers =
        ServiceLoader.load(Provider.class, Certifier.class.getClassLoader()).iterator();
    if (!providers.hasNext()) {
      throw new IllegalStateException(
          "bcm-lanczos is missing from the class path, or a shaded jar lost its META-INF/services");
    }
    return providers.next();
  }

  /**
   * What a solve allows its certifier.
   *
   * @param seed random starts depend on this and on the multipliers alone
   * @param pieces how many certifiers share the solve's chance of failure
   * @param spareBytes the memory that is free for a factorization at the moment
   * @param isLate whether to give up the search for a factor's structure
   * @param bordered whether a large sparse slack may be factored with its rank-one terms as a
   *     border
   */
  record Settings(
      long seed,
      int pieces,
      boolean proofsOnly,
      DoubleSupplier spareBytes,
      BooleanSupplier isLate,
      boolean bordered) {
    public Settings(
        long seed,
        int pieces,
        boolean proofsOnly,
        DoubleSupplier spareBytes,
        BooleanSupplier isLate) {
      this(seed, pieces, proofsOnly, spareBytes, isLate, false);
    }
  }

  /** A shift that is shown to be enough, and the chance that any of the solve's is not. */
  record Verdict(double shift, Certificate.Kind kind, double failureProbability) {
    public static Verdict proof(double shift, Certificate.Kind kind) {
      return new Verdict(shift, kind, 0);
    }
  }

  /**
   * What a Cholesky factor of the slack costs, with work as {@link Coupling#productWork} counts it.
   *
   * @param solveWork for {@link #DIRECTIONS} columns
   * @param bytes of a factor that is kept for solving
   */
  record CholeskyPrice(double factorizationWork, double solveWork, double bytes) {}

  /** Multiplies by the inverse of a shifted slack. */
  @FunctionalInterface
  interface Inverse {
    /** Solves in place for a row-major matrix of a padded width, and overwrites another like it. */
    void solve(double[] x, int width, double[] scratch);
  }

  /** The slack of one set of multipliers, with all that has been learnt about it. */
  interface Slack {
    /** Returns the multipliers, for reading only. */
    double[] multipliers();

    /** Returns the least shift shown so far. Diagonal dominance gives one from the start. */
    Verdict verdict();

    /** Returns a shift that is known to be needed, or 0. It is an estimate, and never a bound. */
    double violation();

    /** Tries to show a shift of at most {@code wanted}, and gives up if that looks hopeless. */
    void attempt(double wanted, BooleanSupplier mustStop);

    /**
     * Does the same, and may save work with a matrix whose columns Λ − C nearly annuls, such as the
     * factor. What is shown is true whatever that matrix.
     */
    void attempt(double wanted, double[] factor, BooleanSupplier mustStop);

    /** Returns whether an attempt failed along its factor's own columns, which an ascent mends. */
    boolean isViolatedInFactor();

    /** Shows the best shift that it can for about the work of so many products with the slack. */
    void tighten(int steps, BooleanSupplier mustStop);

    /**
     * Brings {@link #violation} near the truth, in at most so many further products or solves.
     *
     * @param expected a guess at it, which saves factorizations if it is good
     */
    void probe(double expected, int steps, BooleanSupplier mustStop);

    /**
     * Returns random mixtures of the slack's lowest eigenvectors, as sharp as the probe before was,
     * or nothing if it must stop first. Each call gives other mixtures.
     */
    Optional<double[]> violatedDirections(BooleanSupplier mustStop);

    /** Returns the inverse of slack + Diag(shifts), if it has a price and is positive definite. */
    Optional<Inverse> invert(double[] shifts, BooleanSupplier mustStop);
  }

  /** Returns the slack of multipliers, which the caller must leave alone from then on. */
  Slack slackOf(double[] multipliers);

  /** Returns the price of a factor, unless it is far above some work or does not fit the memory. */
  Optional<CholeskyPrice> choleskyPrice(double mostWork);

  /** Returns whether attempts are made by factoring, as things stand. */
  boolean factors();

  /**
   * Returns whether an attempt at a shift would be, after an ascent of so many products. Finding
   * that out may order the matrix.
   */
  boolean factorsToShow(double shift, long products);

  /** Returns a certifier for a piece of the same pattern, which keeps this one's analysis of it. */
  Certifier reopen(Piece piece, Settings settings);
}
