package io.bcm.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The shutdown hook that turns Ctrl-C and SIGTERM into an interrupt, and waits for the answer. */
final class Stopper implements Runnable {
  /** A read may be blocked on a pipe for ever, and has no answer to give. */
  private static final long READING_GRACE_MILLIS = 2000;

  private final Thread command = Thread.currentThread();
  private final CountDownLatch solving = new CountDownLatch(1);
  private volatile boolean signalled;

  @Override
  public void run() {
    signalled = true;
    command.interrupt();
    try {
      if (solving.await(READING_GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
        command.join();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** From here on the command answers an interrupt promptly. */
  void solveBegins() {
    solving.countDown();
  }

  boolean wasSignalled() {
    return signalled;
  }

  /** Halts, because exit would wait for this hook, and after a signal would not set the code. */
  void exit(int code) {
    Runtime.getRuntime().halt(code);
  }
}
