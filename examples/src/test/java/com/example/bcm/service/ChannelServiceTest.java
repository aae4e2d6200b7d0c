package com.example.bcm.service;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.WeightedGraph;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.slf4j.LoggerFactory;

class ChannelServiceTest {
  private static WeightedGraph masts(int count) {
    Random random = new Random(1);
    WeightedGraph.Builder graph = WeightedGraph.builder();
    for (int mast = 0; mast < count; mast++) {
      for (int other = 0; other < mast; other++) {
        graph.addEdge("mast " + mast, "mast " + other, random.nextInt(10));
      }
    }
    return graph.build();
  }

  @Test
  @Timeout(120)
  void oneSolveIsProvedWhileAnotherIsCancelledAndBothAreLogged() throws Exception {
    BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            lines.add(event.getFormattedMessage());
          }
        };
    appender.start();
    Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    root.addAppender(appender);
    root.setLevel(Level.DEBUG);
    try (ChannelService service = ChannelService.start(ChannelService.settings())) {
      CompletableFuture<BinarySolution> large = new CompletableFuture<>();
      CompletableFuture<BinarySolution> small = new CompletableFuture<>();
      Future<?> running = service.assign(masts(300), large::complete);
      while (!lines.take().startsWith("stage TREE")) {
        assertThat(running).isNotDone();
      }
      service.assign(masts(12), small::complete).get();
      running.cancel(true);

      assertThat(small.get().isProvenOptimal()).isTrue();
      assertThat(large.get().isProvenOptimal()).isFalse();
      assertThat(large.get().objective()).isPositive().isLessThan(large.get().objectiveBound());
      assertThat(service.solves()).isEqualTo(2);
      assertThat(lines).filteredOn(line -> line.contains("have their channels")).hasSize(2);
    } finally {
      root.detachAppender(appender);
      root.setLevel(Level.OFF);
    }
  }
}
