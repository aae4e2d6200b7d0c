package io.bcm.problems.internal.search;

import io.bcm.manifold.internal.kernel.Workers;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The threads of a search. Each task has random numbers that do not depend on its thread. */
final class Team implements AutoCloseable {
  final int threads;
  private final Workers workers;
  private final SplittableRandom random;

  Team(int threads, SplittableRandom random) {
    this.threads = threads;
    this.random = random;
    workers = new Workers(threads);
  }

  /** Returns the tasks' results, in their order. */
  <T> List<T> run(int tasks, BiFunction<Integer, RandomGenerator, T> body) {
    List<SplittableRandom> randoms = Stream.generate(random::split).limit(tasks).toList();
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(tasks);
    workers.run(
        new Workers.Job(
            tasks, (task, lane) -> results.set(task, body.apply(task, randoms.get(task)))));
    return IntStream.range(0, tasks).mapToObj(results::get).toList();
  }

  @Override
  public void close() {
    workers.close();
  }
}
