package io.bcm.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.bcm.api.Plugins;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.core.Bcm;
import io.bcm.integrations.ojalgo.BcmIntegration;
import io.bcm.problems.MaxCut;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.generate.Generators;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.slf4j.LoggerFactory;

class LoggingTest {
  private final Logger logger = (Logger) LoggerFactory.getLogger("io.bcm");
  private final ListAppender<ILoggingEvent> appender = new ListAppender<>();
  private final MaxCut problem = MaxCut.of(Generators.random(300, 6, 1));

  @BeforeEach
  void listen() {
    appender.start();
    logger.addAppender(appender);
    logger.setAdditive(false);
    logger.setLevel(Level.DEBUG);
  }

  @AfterEach
  void stopListening() {
    logger.detachAppender(appender);
    logger.setLevel(null);
  }

  private List<String> lines(Level level) {
    return appender.list.stream()
        .filter(event -> event.getLevel().isGreaterOrEqual(level))
        .map(ILoggingEvent::getFormattedMessage)
        .toList();
  }

  @Test
  void aHealthySolveTellsItsCourseAtDebugAndNothingAbove() {
    problem.solve(
        Bcm.solver(SolverOptions.defaults().withGap(1e-4)), SearchOptions.defaults().withSeed(7));
    assertThat(String.join("\n", lines(Level.DEBUG)))
        .containsSubsequence(
            "MaxCut of 300 variables",
            "seed 7",
            "stage FIRST_SEARCH",
            "stage RELAXATION",
            "solver auto starts",
            "order 300",
            "gap 1.0E-4",
            "rank 16",
            "CERTIFIED",
            "stage SEARCH",
            "the solve ends");
    assertThat(lines(Level.INFO)).isEmpty();
  }

  @Test
  void aChangeOfRankIsLogged() {
    SdpResult narrow = Bcm.solver(SolverOptions.defaults().withRank(2)).solve(problem.relaxation());
    appender.list.clear();
    Bcm.solver(SolverOptions.defaults()).solve(problem.relaxation(), narrow.factor());
    assertThat(lines(Level.DEBUG))
        .filteredOn(line -> line.startsWith("rank "))
        .hasSizeGreaterThan(1);
  }

  @Test
  void aPluginThatFailsToLoadIsWarnedOfOnce(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(SolverProvider.class.getName()), "com.example.Missing");
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Plugins.load(SolverProvider.class, loader);
      Plugins.load(SolverProvider.class, loader);
    }
    assertThat(lines(Level.WARN)).singleElement().asString().contains("com.example.Missing");
  }

  @Test
  void aDeclinedModelIsWarnedOf() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    model.newVariable("crates").integer().lower(0).upper(9);
    assertThat(BcmIntegration.exact().isCapable(model)).isFalse();
    assertThat(lines(Level.WARN)).singleElement().asString().contains("crates");
  }

  @Test
  void aRankThatTheMemoryLowersIsWarnedOf() {
    Bcm.solver(SolverOptions.defaults().withMemoryLimit(2_600_000).withMaxEpochs(1))
        .solve(MaxCut.of(Generators.random(5000, 6, 1)).relaxation());
    assertThat(lines(Level.WARN)).anyMatch(line -> line.contains("room for rank"));
  }
}
