package io.bcm.lanczos.internal.krylov;

import io.bcm.api.SymmetricOperator;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * The three-term Lanczos recurrence from a seeded Gaussian start, without reorthogonalization. Its
 * vectors are stored without normalizing, which saves a pass over them.
 */
public final class Recurrence {
  /** Sums are taken chunk by chunk, so that they do not depend on the number of threads. */
  private static final int CHUNK = 1 << 13;

  private static final int LEAST_SHARED = 4 * CHUNK;

  private final SymmetricOperator operator;
  private final int sign;
  private final long seed;
  private final boolean projects;
  private final Kernels kernels = Kernels.best();
  private final Workers workers;
  private final Workers.Job productJob;
  private final Workers.Job combineJob;
  private final double[] partialSums;
  private Tridiagonal tridiagonal = new Tridiagonal();
  private double[] previous;
  private double[] current;
  private double[] next;
  private double startNorm;
  private double previousNorm;
  private double currentNorm;
  private double ofNext;
  private double ofCurrent;
  private double ofPrevious;
  private boolean exhausted;

  /** Starts on sign · operator, within the operator's subspace. */
  public static Recurrence inSubspace(SymmetricOperator operator, int sign, long seed) {
    return new Recurrence(operator, sign, seed, new Workers(1), true);
  }

  /** Starts on an operator that acts on all vectors, which saves projecting them. */
  public static Recurrence onWholeSpace(SymmetricOperator operator, long seed, Workers workers) {
    return new Recurrence(operator, 1, seed, workers, false);
  }

  private Recurrence(
      SymmetricOperator operator, int sign, long seed, Workers workers, boolean projects) {
    this.operator = operator;
    this.sign = sign;
    this.seed = seed;
    this.projects = projects;
    int size = operator.size();
    this.workers = size < LEAST_SHARED ? new Workers(1) : workers;
    previous = new double[size];
    current = new double[size];
    next = new double[size];
    partialSums = new double[(size - 1) / CHUNK + 1];
    productJob =
        new Workers.Job(
            partialSums.length,
            (chunk, lane) ->
                partialSums[chunk] = kernels.dot(current, next, chunk * CHUNK, endOf(chunk)));
    combineJob =
        new Workers.Job(
            partialSums.length,
            (chunk, lane) ->
                partialSums[chunk] =
                    kernels.combine(
                        ofNext,
                        next,
                        ofCurrent,
                        current,
                        ofPrevious,
                        previous,
                        chunk * CHUNK,
                        endOf(chunk)));
    restart();
  }

  private int endOf(int chunk) {
    return chunk * CHUNK + Math.min(CHUNK, current.length - chunk * CHUNK);
  }

  private void restart() {
    Kernels.fillGaussian(current, new SplittableRandom(seed));
    operator.project(current);
    Arrays.fill(previous, 0);
    startNorm = Math.sqrt(kernels.dot(current, current));
    currentNorm = startNorm;
    previousNorm = 1;
    exhausted = startNorm < 1e-10;
    tridiagonal = new Tridiagonal();
  }

  public Tridiagonal tridiagonal() {
    return tridiagonal;
  }

  /** Returns the length of the vectors. */
  public int size() {
    return current.length;
  }

  public int steps() {
    return tridiagonal.size();
  }

  /** Returns the norm of the Gaussian start. */
  public double startNorm() {
    return startNorm;
  }

  /** Returns whether β has vanished: the Krylov space then holds every distinct eigenvalue. */
  public boolean exhausted() {
    return exhausted;
  }

  private void step() {
    if (!(currentNorm > 1e-50 && currentNorm < 1e50)) {
      kernels.scale(1 / currentNorm, current, 0, current.length);
      currentNorm = 1;
    }
    operator.apply(current, next);
    double alpha = sign * sum(productJob) / (currentNorm * currentNorm);
    Require.that(Double.isFinite(alpha), "the operator gave a vector that is not finite");
    ofNext = sign / currentNorm;
    ofCurrent = -alpha / currentNorm;
    ofPrevious = -tridiagonal.lastBeta() / previousNorm;
    double square = sum(combineJob);
    if (projects) {
      // What rounding leaves outside the subspace would grow like any other eigenvector.
      operator.project(next);
      square = kernels.dot(next, next);
    }
    double beta = square > 1e-250 && square < 1e250 ? Math.sqrt(square) : norm(next);
    tridiagonal.add(alpha, beta);
    exhausted = beta <= 1e-14 * tridiagonal.normBound();
    double[] free = previous;
    previous = current;
    current = next;
    next = free;
    previousNorm = currentNorm;
    currentNorm = beta;
  }

  /** Steps until there are so many, the run is exhausted, or it must stop; says if it did. */
  public boolean stepUpTo(int steps, BooleanSupplier mustStop) {
    int before = steps();
    while (steps() < steps && !exhausted && !mustStop.getAsBoolean()) {
      step();
    }
    return steps() > before;
  }

  private double sum(Workers.Job job) {
    workers.run(job);
    return Sum.of(partialSums);
  }

  /** Runs until the lowest Ritz pair has a small relative residual, and returns its unit vector. */
  public double[] lowestVector(int maxSteps, double tolerance) {
    int nextLook = 1;
    while (steps() < maxSteps && !exhausted) {
      step();
      if (steps() >= nextLook) {
        nextLook += 1 + steps() / 16;
        double[] coefficients = tridiagonal.lowestVector();
        if (Math.abs(coefficients[steps() - 1]) * tridiagonal.lastBeta()
            <= tolerance * tridiagonal.normBound()) {
          break;
        }
      }
    }
    return replay(() -> false).orElseThrow();
  }

  /** Runs the same steps again to sum the lowest Ritz vector, unless it must stop first. */
  public Optional<double[]> replay(BooleanSupplier mustStop) {
    double[] coefficients = tridiagonal.lowestVector();
    double[] vector = new double[current.length];
    restart();
    for (double coefficient : coefficients) {
      if (mustStop.getAsBoolean()) {
        return Optional.empty();
      }
      kernels.combine(1, vector, coefficient / currentNorm, current);
      step();
    }
    operator.project(vector);
    kernels.scale(1 / norm(vector), vector, 0, vector.length);
    return Optional.of(vector);
  }

  /** Returns the Euclidean norm without overflow or underflow. */
  public static double norm(double[] vector) {
    double largest = Double.MIN_NORMAL;
    for (double entry : vector) {
      largest = Math.max(largest, Math.abs(entry));
    }
    double sum = 0;
    for (double entry : vector) {
      sum += (entry / largest) * (entry / largest);
    }
    return largest * Math.sqrt(sum);
  }
}
