package io.bcm.problems.internal.search;

import io.bcm.manifold.internal.kernel.Workers;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;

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

  RandomGenerator split() {
    return random.split();
  }

  void run(int tasks, ObjIntConsumer<RandomGenerator> body) {
    RandomGenerator[] randoms = new RandomGenerator[tasks];
    for (int task = 0; task < tasks; task++) {
      randoms[task] = split();
    }
    workers.run(new Workers.Job(tasks, (task, lane) -> body.accept(randoms[task], task)));
  }

  void onEachThread(Consumer<RandomGenerator> body) {
    run(threads, (taskRandom, task) -> body.accept(taskRandom));
  }

  @Override
  public void close() {
    workers.close();
  }
}
