package io.bcm.manifold.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve. Phases are tens of microseconds long, so an idle thread spins briefly
 * before it parks. The caller works too and takes over whatever no helper has claimed.
 */
public final class Workers implements AutoCloseable {
  private static final long SPIN_NANOS = 200_000;

  /**
   * While the JVM is this new, a processor does more good left to the JIT than given to a helper.
   */
  private static final long COLD_NANOS = 300_000_000;

  private static final long LOADED_AT = System.nanoTime();

  private final int lanes;
  private final boolean crowdsCompiler;
  private final List<Thread> helpers = new ArrayList<>();
  private final AtomicInteger parked = new AtomicInteger();
  private volatile @Nullable Job current;
  private volatile long round;
  private volatile boolean closed;

  public Workers(int threads) {
    lanes = threads;
    crowdsCompiler = threads >= Runtime.getRuntime().availableProcessors();
  }

  /** One of several tasks that touch no common data. */
  @FunctionalInterface
  public interface Task {
    /** Runs a task; the lane names the thread, for its scratch space. */
    void run(int task, int lane);
  }

  /** Tasks that are run again and again without allocating. */
  public static final class Job {
    private final Task body;
    private final int tasks;
    private final AtomicLongArray claimedIn;
    private final AtomicInteger unfinished = new AtomicInteger();
    private volatile long generation;
    private volatile @Nullable Throwable failure;

    public Job(int tasks, Task body) {
      this.tasks = tasks;
      this.body = body;
      claimedIn = new AtomicLongArray(tasks);
    }

    /** Each lane starts on its own stretch, which is still in its cache, and then helps others. */
    private void work(int lane, int lanes) {
      long now = generation;
      int first = (int) ((long) lane * tasks / lanes);
      int own = (int) ((lane + 1L) * tasks / lanes) - first;
      for (int k = 0; k < tasks; k++) {
        int task = k < own ? first + k : Math.floorMod(first - 1 - (k - own), tasks);
        if (claimedIn.get(task) == now - 1 && claimedIn.compareAndSet(task, now - 1, now)) {
          try {
            body.run(task, lane);
          } catch (RuntimeException | Error error) {
            failure = error;
          }
          unfinished.decrementAndGet();
        }
      }
    }
  }

  public int lanes() {
    return lanes;
  }

  /** Returns when every task of the job is done. Only the solving thread calls this. */
  public void run(Job job) {
    if (lanes == 1
        || job.tasks <= 1
        || (crowdsCompiler && System.nanoTime() - LOADED_AT < COLD_NANOS)) {
      for (int task = 0; task < job.tasks; task++) {
        job.body.run(task, 0);
      }
      return;
    }
    publish(job);
    job.work(0, lanes);
    for (int spins = 0; job.unfinished.get() > 0; spins++) {
      if (spins < 2000) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(10_000);
      }
    }
    Throwable failure = job.failure;
    if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes these.
  private void publish(Job job) {
    job.unfinished.set(job.tasks);
    job.generation++;
    current = job;
    round++;
    while (helpers.size() < Math.min(lanes, job.tasks) - 1) {
      int lane = helpers.size() + 1;
      Thread helper = new Thread(() -> help(lane), "bcm-worker-" + lane);
      helper.setDaemon(true);
      helpers.add(helper);
      helper.start();
    }
    if (parked.get() > 0) {
      wakeHelpers();
    }
  }

  private void help(int lane) {
    long seen = 0;
    while (!closed) {
      long idleSince = System.nanoTime();
      while (round == seen && !closed) {
        if (System.nanoTime() - idleSince < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          parked.incrementAndGet();
          if (round == seen && !closed) {
            LockSupport.park(this);
          }
          parked.decrementAndGet();
        }
      }
      seen = round;
      Job job = current;
      if (job != null) {
        job.work(lane, lanes);
      }
    }
  }

  private void wakeHelpers() {
    for (int k = 0; k < helpers.size(); k++) {
      LockSupport.unpark(helpers.get(k));
    }
  }

  @Override
  public void close() {
    closed = true;
    wakeHelpers();
  }

  /** Waits for a thread to end, whatever interrupts come, and keeps those. */
  public static void await(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException interrupt) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
