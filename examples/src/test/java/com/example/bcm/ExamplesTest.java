package com.example.bcm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.core.PluginChecks;
import io.bcm.problems.MaxCut;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.ProblemFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hipparchus.exception.MathIllegalStateException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs once on the class path and once on the module path. */
class ExamplesTest {
  @Test
  void bcmIsOnThePathThatThisRunIsAbout() {
    assertThat(Bcm.class.getModule().isNamed()).isEqualTo(Boolean.getBoolean("on.module.path"));
  }

  @Test
  void plainJava() {
    assertThat(PlainJava.solve().bound()).isBetween(3.0, 3.0001);
  }

  @Test
  void hipparchus() {
    assertThat(WithHipparchus.solve(1000).getResult().bound()).isBetween(3.0, 3.0001);
    assertThatThrownBy(() -> WithHipparchus.solve(1))
        .isInstanceOf(MathIllegalStateException.class)
        .hasMessageContaining("(1) exceeded");
  }

  @Test
  void guice() {
    assertThat(WithGuice.solve().bound()).isBetween(3.0, 3.0000001);
  }

  @Test
  void aSolverAndARuleAreFoundByName() {
    SolverOptions backward = SolverOptions.defaults().withRule(Bcm.rule("backward"));
    assertThat(Bcm.solver("bcm", backward).solve(PlainJava.triangle()).isCertified()).isTrue();
    assertThat(Bcm.solver("rough-first", backward).solve(PlainJava.triangle()).isCertified())
        .isTrue();
    assertThatCode(() -> PluginChecks.checkSolver(new RoughFirstSolver()))
        .doesNotThrowAnyException();
  }

  @Test
  void aFormatIsDetected(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("square"), "a -> b\nb -> c\nc -> d\nd -> a\n");
    assertThat(MaxCut.of(ProblemFiles.read(file, WeightedGraph.class)).solve().objective())
        .isEqualTo(4);
  }
}
