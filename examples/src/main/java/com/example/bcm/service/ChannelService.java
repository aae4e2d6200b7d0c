package com.example.bcm.service;

import com.google.inject.Guice;
import io.bcm.api.SolverProvider;
import io.bcm.integrations.guice.BcmModule;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.BinarySolver;
import io.bcm.problems.MaxCut;
import io.bcm.problems.WeightedGraph;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A small service that gives radio masts their channels. Its solves run on a pool, and can be
 * cancelled.
 */
public final class ChannelService implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ChannelService.class);

  private final BinarySolver solver;
  private final SolveCounter counter;
  private final ExecutorService pool = Executors.newFixedThreadPool(2);

  @Inject
  public ChannelService(BinarySolver solver, SolveCounter counter) {
    this.solver = solver;
    this.counter = counter;
  }

  /** Returns the settings of service.properties. */
  public static Properties settings() throws IOException {
    Properties properties = new Properties();
    try (InputStream in = ChannelService.class.getResourceAsStream("service.properties")) {
      properties.load(in);
    }
    return properties;
  }

  /** Starts the service, or fails with the key of a bad setting. */
  public static ChannelService start(Properties settings) {
    return Guice.createInjector(
            BcmModule.fromProperties(settings, "bcm."),
            binder ->
                BcmModule.addPlugin(binder, SolverProvider.class, "counting")
                    .to(CountingSolver.class))
        .getInstance(ChannelService.class);
  }

  /**
   * Begins a solve. Cancelling the future with an interrupt ends it, and the consumer still gets
   * the best channels so far.
   *
   * @param interference says how much two masts interfere on the same channel
   */
  public Future<?> assign(WeightedGraph interference, Consumer<BinarySolution> onAnswer) {
    return pool.submit(
        () -> {
          BinarySolution channels = solver.solve(MaxCut.of(interference));
          LOG.info("{} masts have their channels: {}", interference.size(), channels);
          onAnswer.accept(channels);
        });
  }

  /** Returns how many relaxations have been begun. */
  public long solves() {
    return counter.count();
  }

  /** Interrupts the solves that are still running. */
  @Override
  public void close() {
    pool.shutdownNow();
  }
}
