package io.bcm.problems.internal.rotation;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.model.Span;
import io.bcm.problems.internal.model.Step;
import io.bcm.problems.internal.pipeline.Searchable;
import io.bcm.problems.internal.search.Explorer;
import io.bcm.problems.internal.search.Heights;
import io.bcm.problems.internal.search.Offspring;
import io.bcm.problems.internal.search.Pace;
import io.bcm.problems.internal.search.Scored;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The form z*Az on numbers of modulus 1. A point holds all real parts and then all imaginary ones,
 * and so do the rows of the relaxation. The search turns one number after another towards its
 * field.
 */
public final class PhaseModel implements Searchable<PhaseModel.Point> {
  /** A step goes so many times the way to its field, which speeds up smooth modes. */
  private static final double OVER_RELAXATION = 1.8;

  /** An ascent ends at a sweep that gains less than this share of the fields' lengths. */
  private static final double SETTLED = 1e-13;

  private static final double MOST_SWEEPS = 5000;
  private static final double NANOS_PER_ENTRY = 0.5;
  private static final double NANOS_PER_ROW = 15;

  /** The real and the imaginary parts, with the signed value up to a constant. */
  @SuppressWarnings("ArrayRecordComponent") // Points are told apart by identity.
  public record Point(double[] parts, double energy) implements Scored {}

  private final SdpProblem relaxation;
  private final StoredMatrix cost;
  private final Rows rows;
  private final int size;
  private final int sign;

  /** Takes the relaxation, whose cost is [[Re A, −Im A], [Im A, Re A]] / 2. */
  public PhaseModel(SdpProblem relaxation) {
    this.relaxation = relaxation;
    cost = (StoredMatrix) relaxation.cost();
    rows = Rows.forRepeatedUse(cost);
    size = cost.size() / 2;
    sign = relaxation.sense().sign();
  }

  @Override
  public SdpProblem relaxation() {
    return relaxation;
  }

  @Override
  public Span span() {
    return new Span(Math.nextUp(2 * cost.absoluteSum), 1, 1, Step.NONE);
  }

  public Point pointOf(double[] angles) {
    double[] parts = new double[2 * size];
    Arrays.setAll(parts, row -> row < size ? Math.cos(angles[row]) : Math.sin(angles[row - size]));
    return scored(parts);
  }

  /** Returns the angles, turned so that the first is 0. */
  public double[] anglesOf(Point point) {
    double[] z = point.parts;
    return IntStream.range(0, size)
        .mapToDouble(
            row ->
                Math.atan2(
                        z[size + row] * z[0] - z[row] * z[size],
                        z[row] * z[0] + z[size + row] * z[size])
                    + 0.0)
        .toArray();
  }

  private Point scored(double[] parts) {
    return new Point(parts, 2 * sign * offDiagonal(parts));
  }

  private double offDiagonal(double[] parts) {
    Sum form = new Sum();
    for (int row = 0; row < parts.length; row++) {
      form.add(parts[row] * field(row, parts));
    }
    return form.value();
  }

  /** The point and its quarter turn are the two columns of a factor, whose value this is. */
  @Override
  public double valueOf(Point point) {
    double[] turned = new double[2 * size];
    Arrays.setAll(turned, row -> row < size ? -point.parts[size + row] : point.parts[row - size]);
    return sign * (Sum.of(cost.diagonal) + offDiagonal(point.parts) + offDiagonal(turned));
  }

  private double field(int row, double[] parts) {
    double[] values = rows.values(row);
    if (rows.isDense()) {
      return Kernels.best().dot(values, parts);
    }
    double field = 0;
    for (int k = rows.begin(row); k < rows.end(row); k++) {
      field += values[k] * parts[rows.columns()[k]];
    }
    return field;
  }

  /**
   * Takes over any parts, and brings each number to the modulus 1 first. The first sweep gains
   * most, and is always made.
   */
  private Point ascend(double[] z, Pace pace) {
    for (int row = 0; row < size; row++) {
      place(z, row, z[row], z[size + row]);
    }
    double lack = 1;
    for (long sweeps = 0; lack > SETTLED && (sweeps == 0 || pace.progress(sweeps) < 1); sweeps++) {
      lack = sweep(z);
    }
    return scored(z);
  }

  /** Returns the share of the fields' lengths that the numbers did not point along. */
  private double sweep(double[] z) {
    double lengths = Double.MIN_NORMAL;
    double lack = 0;
    for (int row = 0; row < size; row++) {
      double real = sign * field(row, z);
      double imaginary = sign * field(size + row, z);
      double length = Math.hypot(real, imaginary);
      lengths += length;
      lack += length - real * z[row] - imaginary * z[size + row];
      if (length > 0) {
        place(
            z,
            row,
            z[row] + OVER_RELAXATION * (real / length - z[row]),
            z[size + row] + OVER_RELAXATION * (imaginary / length - z[size + row]));
      }
    }
    return lack / lengths;
  }

  private void place(double[] z, int row, double real, double imaginary) {
    double length = Math.sqrt(real * real + imaginary * imaginary);
    z[row] = length > 0 ? real / length : 1;
    z[size + row] = length > 0 ? imaginary / length : 0;
  }

  @Override
  public Explorer<Point> explorer(
      @Nullable Factor factor, Consumer<Point> publish, Pace first, RandomGenerator seeds) {
    return new Explorer<>() {
      @Override
      public double sweepNanos() {
        return NANOS_PER_ENTRY * rows.stored() + NANOS_PER_ROW * rows.size();
      }

      @Override
      public double mostSweeps() {
        return MOST_SWEEPS;
      }

      @Override
      public Optional<Point> run(int number, Pace pace, RandomGenerator random) {
        double[] one = Heights.of(factor, 2 * size, 0, random);
        double[] other = Heights.of(factor, 2 * size, 0, random);
        // With the quarter turn of a second draw, this is a complex Gaussian whatever the factor's
        // symmetry.
        double[] z = new double[2 * size];
        Arrays.setAll(
            z, row -> row < size ? one[row] - other[size + row] : one[row] + other[row - size]);
        return Optional.of(ascend(z, pace));
      }

      /** Two points share no common turn, so the best one only goes on climbing. */
      @Override
      public Offspring<Point> mix(List<Point> parents, Pace pace, RandomGenerator random) {
        Point best = parents.get(0);
        Point further = ascend(best.parts.clone(), pace);
        return new Offspring<>(further.energy > best.energy ? further : best, best, pace.sweeps);
      }

      @Override
      public void publish(Point best) {
        publish.accept(best);
      }
    };
  }
}
