package com.example.bcm.service;

import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicLong;

/** Stands for the application's metrics. */
@Singleton
public final class SolveCounter {
  private final AtomicLong count = new AtomicLong();

  void increment() {
    count.incrementAndGet();
  }

  long count() {
    return count.get();
  }
}
