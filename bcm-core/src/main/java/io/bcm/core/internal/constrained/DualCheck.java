package io.bcm.core.internal.constrained;

import io.bcm.api.Certificate;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Diagonal;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns dual points into true bounds. For any multipliers λ of the right signs, Σ λ_k b_k plus a
 * bound for the cost C − Σ λ_k A_k with only the diagonal's constraints is one. The certifier shows
 * the second.
 */
public final class DualCheck {
  /**
   * A solve adds this many times its margin, so that a later check of the point finds room for its
   * own.
   */
  private static final double MARGIN_HEADROOM = 1.5;

  private final SdpProblem problem;
  private final Diagonal diagonal;
  private final List<StoredConstraint> constraints;
  private final PointTerms pointTerms;
  private final Workers workers;
  private final BiFunction<Piece, Certifier.Settings, Certifier> opener;
  private final Certifier.Settings settings;
  private final Runnable poll;
  private @Nullable Certifier certifier;
  private @Nullable StandardForm lastForm;
  private long examinations;

  /**
   * Opens no certifier yet.
   *
   * @param poll is run between the steps of preparing a point, and may throw to end that
   */
  public DualCheck(
      SdpProblem problem,
      Workers workers,
      Certifier.Settings settings,
      BiFunction<Piece, Certifier.Settings, Certifier> opener,
      Runnable poll) {
    this.poll = poll;
    this.problem = problem;
    this.workers = workers;
    this.settings = settings;
    this.opener = opener;
    diagonal = new Diagonal(problem);
    constraints = StoredConstraint.of(problem);
    pointTerms = new PointTerms(constraints, diagonal);
  }

  /** Returns whether {@link #asGiven} has two ways to check a point. */
  public boolean hasPointTerms() {
    return !pointTerms.points.isEmpty();
  }

  /**
   * Prepares a solver's point. Constraints σᵀc = 0 get the multipliers with which they cost the
   * bound a given amount.
   */
  public Examination ofSolver(DualPoint point, double loss) {
    double[] multipliers = point.multipliers.clone();
    double[] margin = new double[point.y.length];
    StoredMatrix matrix =
        lagrangian(point.y, multipliers, hasPointTerms(), OptionalDouble.of(loss), margin);
    Kernels.plain().scale(MARGIN_HEADROOM, margin, 0, margin.length);
    return examine(matrix, point.y, multipliers, margin);
  }

  /**
   * Prepares a point so that, if it is feasible with a little to spare, its own claim can be shown.
   *
   * @param withStandIns whether the huge terms of constraints σᵀc = 0 give way to the small ones of
   *     {@link PointTerms}
   */
  public Examination asGiven(DualPoint point, boolean withStandIns) {
    double[] margin = new double[point.y.length];
    StoredMatrix matrix =
        lagrangian(point.y, point.multipliers, withStandIns, OptionalDouble.empty(), margin);
    double[] y = point.y.clone();
    Kernels.plain().combine(1, y, -1, margin);
    return examine(matrix, y, point.multipliers, margin);
  }

  /**
   * Returns the problem without constraints that a point's multipliers leave, whose dual is the
   * best y for them. There is none with a diagonal that is not fixed, or with constraints σᵀc = 0.
   */
  public Optional<SdpProblem> pricedBy(DualPoint point) {
    return hasPointTerms() || !IntStream.range(0, problem.size()).allMatch(diagonal::isFixed)
        ? Optional.empty()
        : Optional.of(
            SdpProblem.maximize(
                    lagrangian(
                        point.y,
                        point.multipliers,
                        false,
                        OptionalDouble.empty(),
                        new double[point.y.length]))
                .withDiagonal(diagonal.typical));
  }

  /** Returns a matrix M with C − Σ λ_k A_k ⪯ M + Diag(margin). */
  private StoredMatrix lagrangian(
      double[] y,
      double[] multipliers,
      boolean withStandIns,
      OptionalDouble loss,
      double[] margin) {
    BitSet replaced = new BitSet();
    for (int k = 0; withStandIns && k < pointTerms.points.size(); k++) {
      replaced.set(pointTerms.points.get(k).index());
    }
    MatrixSum sum =
        new MatrixSum((StoredMatrix) problem.cost(), problem.sense().sign(), diagonal.roots, poll);
    for (int k = 0; k < multipliers.length; k++) {
      if (multipliers[k] != 0 && !replaced.get(k)) {
        sum.add(-multipliers[k], constraints.get(k));
      }
    }
    StoredMatrix matrix = sum.build();
    sum.addErrors(margin);
    if (!withStandIns) {
      return matrix;
    }
    poll.run();
    double[][] partners = pointTerms.partners(matrix, y);
    MatrixSum withThem = new MatrixSum(matrix, 1, diagonal.roots, poll);
    for (int k = 0; k < partners.length; k++) {
      int index = pointTerms.points.get(k).index();
      if (loss.isPresent()) {
        multipliers[index] =
            pointTerms.multiplierFor(k, partners[k], loss.getAsDouble() / partners.length);
      }
      // A multiplier of the other sign would add the square, for which there is no stand-in.
      multipliers[index] =
          multipliers[index] * pointTerms.points.get(k).square().weight > 0
              ? multipliers[index]
              : 0;
      pointTerms.addStandIn(k, partners[k], multipliers[index], withThem, margin);
    }
    matrix = withThem.build();
    withThem.addErrors(margin);
    return matrix;
  }

  private Examination examine(
      StoredMatrix matrix, double[] y, double[] multipliers, double[] margin) {
    poll.run();
    StandardForm form =
        new StandardForm(SdpProblem.maximize(matrix).withDiagonal(diagonal.typical));
    Piece piece = form.whole(false, workers);
    poll.run();
    // The k-th examination gets 1 / (k (k + 1)) of the chance of failure, and these add up to 1.
    examinations++;
    Certifier.Settings own =
        new Certifier.Settings(
            settings.seed(),
            (int) Math.min(Integer.MAX_VALUE, examinations * (examinations + 1)),
            settings.proofsOnly(),
            settings.spareBytes(),
            settings.isLate(),
            true);
    Certifier opened =
        certifier != null && lastForm != null && form.hasPatternOf(lastForm)
            ? certifier.reopen(piece, own)
            : opener.apply(piece, own);
    certifier = opened;
    lastForm = form;
    return new Examination(form, piece, opened, y, multipliers.clone(), margin);
  }

  /** One dual point, with what the certifier has learnt of its slack. */
  public final class Examination {
    public final Piece piece;
    public final Certifier certifier;
    public final Certifier.Slack slack;
    private final StandardForm form;
    private final double[] y;
    private final double[] multipliers;
    private final double[] margin;

    private Examination(
        StandardForm form,
        Piece piece,
        Certifier certifier,
        double[] y,
        double[] multipliers,
        double[] margin) {
      this.form = form;
      this.piece = piece;
      this.certifier = certifier;
      this.y = y;
      this.multipliers = multipliers;
      this.margin = margin;
      slack = certifier.slackOf(form.multipliersOf(y, piece));
    }

    /**
     * Returns a shift that brings the bound to a target, signed for maximizing; not positive if
     * none can.
     */
    public double shiftFor(double target) {
      // The bound is convex in the shift, so it stays under this chord.
      double least = signedBound(0);
      return Math.min(1, (target - least) / Math.max(Double.MIN_NORMAL, signedBound(1) - least));
    }

    /** Returns what the bound would be, signed for maximizing, if a shift were enough. */
    public double signedBound(double shift) {
      return problem.sense().sign()
          * certificateOf(Certifier.Verdict.proof(shift, Certificate.Kind.GERSHGORIN)).bound();
    }

    /**
     * Returns the rows without an entry off the diagonal, whose length is free, and whose cost on
     * the diagonal is above their price y. Lengthening one gains. A search for violations cannot
     * find them, since it scales each row by its weight, which is 0.
     */
    public int[] underpricedRows() {
      return IntStream.range(0, y.length)
          .filter(
              row ->
                  !diagonal.isFixed(row)
                      && piece.weights[row] == 0
                      && form.diagonal(row) > form.scale * y[row] * diagonal.typical[row])
          .toArray();
    }

    /** Returns the true bound that has been shown so far. */
    public Certificate certificate() {
      return certificateOf(slack.verdict());
    }

    private Certificate certificateOf(Certifier.Verdict verdict) {
      Certificate inner = form.newDual().add(piece, slack.multipliers(), verdict).toCertificate();
      double[] dual = Arrays.copyOf(inner.dual(), y.length + multipliers.length);
      for (int row = 0; row < y.length; row++) {
        dual[row] = margin[row] == 0 ? dual[row] : Math.nextUp(dual[row] + margin[row]);
      }
      System.arraycopy(multipliers, 0, dual, y.length, multipliers.length);
      double[] terms =
          Arrays.copyOf(diagonal.supports(dual), diagonal.sizes.length + multipliers.length);
      for (int k = 0; k < multipliers.length; k++) {
        terms[diagonal.sizes.length + k] = constraints.get(k).support(multipliers[k]);
      }
      double magnitudes = Sum.ofMagnitudes(terms, 0, terms.length);
      // Each term has two roundings, one of them in the row's cap, and may have underflowed.
      double bound =
          Sum.of(terms)
              + (magnitudes == 0
                  ? 0
                  : 3 * Math.ulp(1.0) * magnitudes + terms.length * Double.MIN_VALUE);
      int sign = problem.sense().sign();
      Kernels.plain().scale(sign, dual, 0, dual.length);
      return new Certificate(
          sign * (Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound),
          dual,
          inner.kind(),
          inner.failureProbability());
    }
  }
}
