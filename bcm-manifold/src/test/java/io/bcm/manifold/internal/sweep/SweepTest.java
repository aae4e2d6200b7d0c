package io.bcm.manifold.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.lang.management.ManagementFactory;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  /** A wheel is a band with one hub. */
  private static boolean isMesh(String kind) {
    return kind.equals("band") || kind.equals("wheel");
  }

  private static CostMatrix cost(String kind, int size, Random random) {
    if (kind.equals("dense")) {
      return CostMatrix.dense(size, (row, column) -> random.nextGaussian());
    }
    CostMatrix.Builder builder = CostMatrix.builder(size);
    for (int row = 0; row < size; row++) {
      if (kind.equals("wheel")) {
        builder.add(row, 7, 1);
      }
      for (int step : new int[] {1, 20, 21}) {
        builder.add(
            row, isMesh(kind) ? (row + step) % size : random.nextInt(size), random.nextGaussian());
      }
    }
    return kind.equals("low rank")
        ? builder.build().plusRankOne(-0.01, random.doubles(size).toArray())
        : builder.build();
  }

  /** Helpers stay out of a new JVM's first moments, and a short sweep can end before they wake. */
  private static Kernels needingTwoThreads(Workers workers, Set<Thread> threads) {
    Set<Thread> awake = ConcurrentHashMap.newKeySet();
    Workers.Job greeting =
        new Workers.Job(
            3,
            (task, lane) -> {
              awake.add(Thread.currentThread());
              LockSupport.parkNanos(1_000_000);
            });
    while (awake.size() < 2) {
      workers.run(greeting);
    }
    InvocationHandler slowed =
        (proxy, method, arguments) -> {
          threads.add(Thread.currentThread());
          for (int waits = 0; threads.size() < 2 && waits < 20; waits++) {
            LockSupport.parkNanos(1_000_000);
          }
          return method.invoke(Kernels.best(), arguments);
        };
    return (Kernels)
        Proxy.newProxyInstance(
            Kernels.class.getClassLoader(), new Class<?>[] {Kernels.class}, slowed);
  }

  @ParameterizedTest
  @CsvSource({"band,5000", "wheel,5000", "random,5000", "dense,515"})
  void aSweepThatThreadsShareHasTheBitsOfOneThreads(String kind, int size) {
    Random random = new Random(3);
    StoredMatrix cost = (StoredMatrix) cost(kind, size, random);
    SweepPlan plan = new SweepPlan(cost.sparse, 1);
    Geometry geometry = Geometry.padded(size, 1, 11, Kernels.best());
    double[] alone = geometry.randomPoint(random);
    double[] shared = alone.clone();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Geometry.StepTotals aloneTotals = new Geometry.StepTotals();
    Geometry.StepTotals sharedTotals = new Geometry.StepTotals();
    try (Workers one = new Workers(1);
        Workers three = new Workers(3)) {
      coupling(cost, plan, Kernels.best(), one).newSweep(geometry).run(alone, 1.5, aloneTotals);
      coupling(cost, plan, needingTwoThreads(three, threads), three)
          .newSweep(geometry)
          .run(shared, 1.5, sharedTotals);
    }
    assertThat(threads).hasSizeGreaterThan(1);
    assertThat(shared).isEqualTo(alone);
    assertThat(sharedTotals.gain).isEqualTo(aloneTotals.gain).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aLargeFactorIsPackedWhileItsStepsAreLongAndLookingAtItChangesNothing(boolean withMomentum) {
    Random random = new Random(1);
    int size = 1000;
    StoredMatrix cost = (StoredMatrix) cost("random", size, random);
    SweepPlan plan = new SweepPlan(cost.sparse, 1);
    Geometry geometry = Geometry.padded(size, 1, 1000, Kernels.best());
    double[] start = geometry.randomPoint(random);
    List<double[]> ends = new ArrayList<>();
    for (Kernels kernels : List.of(Kernels.plain(), Kernels.best(), Kernels.best())) {
      Coupling coupling = coupling(cost, plan, kernels, new Workers(1));
      double[] weights = coupling.rowWeights(1);
      Coupling.Sweep sweep =
          withMomentum
              ? coupling.newMomentumSweep(geometry, weights)
              : coupling.newPackingSweep(geometry, weights);
      double[] x = start.clone();
      // Momentum is one step behind, and starts again from rest when the factor is packed.
      int epochs = withMomentum && kernels.packed().isPresent() ? 5 : 4;
      for (int epoch = 0; epoch < epochs; epoch++) {
        sweep.run(x, 1.5, new Geometry.StepTotals());
        if (ends.size() == 2) {
          sweep.unpack(x);
        }
      }
      sweep.unpack(x);
      ends.add(x);
    }
    assertThat(Arrays.equals(ends.get(1), ends.get(2))).isTrue();
    double distance = Math.sqrt(Kernels.plain().combine(1, ends.get(0), -1, ends.get(1)) / size);
    assertThat(distance).isLessThan(1e-5);
    assertThat(distance > 1e-10).isEqualTo(Kernels.best().packed().isPresent());
  }

  @Test
  void aConvergedFactorIsNotPacked() {
    int size = 1000;
    CostMatrix.Builder ring = CostMatrix.builder(size);
    double[] x = new double[size * size];
    for (int row = 0; row < size; row++) {
      ring.addSymmetric(row, (row + 1) % size, 1);
      x[row * size] = 0.6;
      x[row * size + 1] = 0.8;
    }
    StoredMatrix cost = (StoredMatrix) ring.build();
    Coupling coupling =
        coupling(cost, new SweepPlan(cost.sparse, 1), Kernels.best(), new Workers(1));
    Coupling.Sweep sweep =
        coupling.newPackingSweep(
            Geometry.padded(size, 1, size, Kernels.best()), coupling.rowWeights(1));
    for (int epoch = 0; epoch < 3; epoch++) {
      sweep.run(x, 1.5, new Geometry.StepTotals());
    }
    sweep.unpack(x);
    assertThat(x[size]).isCloseTo(0.6, within(1e-14));
  }

  @Test
  void aLargeDenseSweepIsRoughOnlyWhileItsStepsAreLong() {
    int size = 1505;
    Random random = new Random(1);
    double[] planted = random.doubles(size, -1, 1).toArray();
    StoredMatrix cost =
        (StoredMatrix)
            CostMatrix.dense(
                size,
                (row, column) ->
                    1e40 * (planted[row] * planted[column] + random.nextGaussian() / 9));
    Coupling coupling =
        Coupling.dense(
            Objects.requireNonNull(cost.dense), 0x1p-133, Kernels.best(), new Workers(2));
    Geometry geometry = Geometry.padded(size, 1, 19, Kernels.best());
    Coupling.Sweep sweep = coupling.newSweep(geometry);
    Geometry.StepTotals totals = new Geometry.StepTotals();
    double[] x = geometry.randomPoint(random);
    double[] first = x.clone();
    coupling.newSweep(geometry, step -> step).run(first, 1, totals);
    sweep.run(x, 1, totals);
    assertThat(x).as("no step is known to be long yet").containsExactly(first, within(1e-12));
    for (double tolerance : new double[] {1e-4, 1e-12}) {
      double[] truth = x.clone();
      coupling.newSweep(geometry, step -> step).run(truth, 1, totals);
      sweep.run(x, 1, totals);
      assertThat(x).containsExactly(truth, within(tolerance));
      for (int epoch = 0; epoch < 100 && totals.typicalStep() > 1e-5; epoch++) {
        sweep.run(x, 1, totals);
      }
    }
    coupling.workers.close();
  }

  private static Coupling coupling(
      StoredMatrix cost, SweepPlan plan, Kernels kernels, Workers workers) {
    return cost.dense != null
        ? Coupling.dense(cost.dense, 1, kernels, workers)
        : Coupling.sparse(cost.sparse.permuted(plan.order), List.of(), plan, kernels, workers);
  }

  @ParameterizedTest
  @CsvSource({"band,5000", "wheel,5000", "random,5000", "dense,150", "dense,515", "low rank,150"})
  void aSweepTakesThePlainCyclicSteps(String kind, int size) {
    Random random = new Random(1);
    try (Workers workers = new Workers(1)) {
      CostMatrix cost = cost(kind, size, random);
      Piece piece = new StandardForm(SdpProblem.minimize(cost)).whole(true, workers);
      Geometry geometry = Geometry.padded(size, 1, 11, Kernels.best());
      double[] x = geometry.randomPoint(random);
      double[] expected = x.clone();
      int[] position = Csr.inverse(piece.order);
      List<Map<Integer, Double>> rows =
          Stream.<Map<Integer, Double>>generate(HashMap::new).limit(size).toList();
      cost.forEachEntry(
          (row, column, value) ->
              rows.get(position[row]).put(position[column], row == column ? 0 : -value));
      for (int row = 0; row < size; row++) {
        RealVector field = new ArrayRealVector(geometry.width);
        rows.get(row)
            .forEach(
                (column, value) ->
                    field.combineToSelf(
                        1,
                        value,
                        new ArrayRealVector(expected, column * geometry.width, geometry.width)));
        RealVector next =
            field
                .unitVector()
                .combine(
                    1.5, -0.5, new ArrayRealVector(expected, row * geometry.width, geometry.width))
                .unitVector();
        System.arraycopy(next.toArray(), 0, expected, row * geometry.width, geometry.width);
      }
      piece.coupling.newSweep(geometry).run(x, 1.5, new Geometry.StepTotals());
      assertThat(x).containsExactly(expected, within(1e-9));
      assertThat(piece.meshLike).isEqualTo(isMesh(kind));
    }
  }

  /**
   * The Vector API allocates until it is compiled, so this looks at the code around the kernels.
   */
  @Test
  void anEpochAllocatesNothing() {
    Random random = new Random(2);
    Csr matrix = ((StoredMatrix) cost("random", 2000, random)).sparse;
    SweepPlan plan = new SweepPlan(matrix, 1);
    Geometry geometry = Geometry.padded(2000, 1, 8, Kernels.plain());
    Coupling.Sweep sweep =
        Coupling.sparse(
                matrix.permuted(plan.order), List.of(), plan, Kernels.plain(), new Workers(1))
            .newSweep(geometry);
    double[] x = geometry.randomPoint(random);
    Geometry.StepTotals totals = new Geometry.StepTotals();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int epoch = 0; epoch < 10; epoch++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      sweep.run(x, 1.5, totals);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  @Test
  void workersRunEveryTaskOnceAndPassOnFailures() {
    try (Workers workers = new Workers(4)) {
      int[] runs = new int[13];
      Workers.Job job = new Workers.Job(runs.length, (task, lane) -> runs[task]++);
      for (int round = 0; round < 20_000; round++) {
        workers.run(job);
      }
      assertThat(runs).containsOnly(20_000);
      assertThatThrownBy(
              () -> workers.run(new Workers.Job(5, (task, lane) -> Objects.checkIndex(task, 4))))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }
}
