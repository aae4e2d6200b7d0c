package io.bcm.benchmarks;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Triangle;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.generate.Generators;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels, vector and plain, on 4096 rows. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KernelBenchmark {
  private static final int ROWS = 4096;

  @Param({"vector", "plain"})
  public String kernels = "vector";

  @Param({"8", "32"})
  public int rank;

  private final Csr sparse = ((StoredMatrix) Generators.random(ROWS, 6, 1).adjacency()).sparse;
  private final double[] panel = new double[Triangle.PANEL_ROWS * ROWS];
  private final Geometry.StepTotals totals = new Geometry.StepTotals();
  private Kernels chosen = Kernels.plain();
  private Geometry.Stepper stepper = Geometry.padded(1, 1, 1, chosen).newStepper();
  private double[] x = {};
  private double[] fields = {};

  /** Draws the data. */
  @Setup
  public void prepare() {
    chosen = kernels.equals("plain") ? Kernels.plain() : Kernels.best();
    Geometry geometry = Geometry.padded(ROWS, 1, rank, chosen);
    SplittableRandom random = new SplittableRandom(1);
    stepper = geometry.newStepper();
    x = geometry.randomPoint(random);
    fields = geometry.randomPoint(random);
    Kernels.fillGaussian(panel, random);
  }

  /** The fields of a graph of degree 6. */
  @Benchmark
  public double[] sparseProduct() {
    chosen.sparseRows(sparse, 0, ROWS, x, rank, fields, 0);
    return fields;
  }

  /** A panel of dense rows and its mirror image. */
  @Benchmark
  public double[] denseProduct() {
    chosen.addPanel(panel, 0, ROWS, x, rank, fields, 0);
    chosen.addTransposedPanel(panel, 0, ROWS, x, 0, rank, fields, 0);
    return fields;
  }

  /** The over-relaxed steps of all rows. */
  @Benchmark
  public Geometry.StepTotals steps() {
    for (int row = 0; row < ROWS; row += Geometry.BATCH_ROWS) {
      stepper.relax(fields, row * rank, x, row, Geometry.BATCH_ROWS, 1.8, totals);
    }
    return totals;
  }

  /** One pass of the Lanczos recurrence. */
  @Benchmark
  public double combine() {
    return chosen.combine(0.5, fields, 0.25, x);
  }
}
