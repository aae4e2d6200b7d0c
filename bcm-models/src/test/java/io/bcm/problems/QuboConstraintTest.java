package io.bcm.problems;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bcm.api.Sense;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class QuboConstraintTest {
  @Test
  void constraintsComeBackAsTheyWereGivenAndNotAsTheyAreScaled() {
    Qubo program =
        Qubo.builder(Qubo.Domain.BINARY)
            .addLinear("tent", -5)
            .addBetween(
                "load", Map.of("tent", 0.5, "cart", -1e9, "hat", 0), Double.NEGATIVE_INFINITY, 0.25)
            .addAtLeast(Map.of("hat", 2), -1)
            .build()
            .withSense(Sense.MAXIMIZE);
    assertThat(program.names()).containsExactly("tent", "cart", "hat");
    assertThat(program.constraints()).map(QuboConstraint::name).containsExactly("load", "");
    QuboConstraint load = program.constraints().get(0);
    assertThat(load.terms()).containsOnly(entry("tent", 0.5), entry("cart", -1e9));
    assertThat(load.lower()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(load.upper()).isEqualTo(0.25);
    assertThat(load.sumAt(new boolean[] {true, false, true})).isEqualTo(0.5);
    assertThatThrownBy(() -> load.sumAt(new boolean[2]))
        .hasMessage("there are 2 values for 3 variables");
  }

  @Test
  void aSpinThatIsFalseCountsAsMinusOne() {
    Qubo program = Qubo.builder(Qubo.Domain.SPIN).addExactlyOneOf(List.of("a", "b", "c")).build();
    QuboConstraint choice = program.constraints().get(0);
    assertThat(choice.sumAt(new boolean[] {false, true, false}))
        .isEqualTo(-1)
        .isEqualTo(choice.lower())
        .isEqualTo(choice.upper());
  }
}
