package io.bcm.problems.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.problems.GraphicalModel;
import io.bcm.problems.Phases;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphicalFormatsTest {
  private static GraphicalModel sample(String name) throws IOException {
    return Samples.read(name, Samples.text(name), GraphicalModel.class, ReadOptions.defaults())
        .problem();
  }

  @Test
  void theLastVariableOfAScopeRunsFastest() throws IOException {
    GraphicalModel model = sample("field.uai");
    assertThat(model.objective(new int[] {0, 1, 1}))
        .isCloseTo(-Math.log(2.5 * 2.25 * 0.25), within(1e-15));
    assertThat(model.objective(new int[] {1, 0, 2})).isInfinite();
  }

  @Test
  void costsHaveDefaultsAndSharedTables() throws IOException {
    GraphicalModel model = sample("costs.wcsp");
    assertThat(model.objective(new int[] {1, 1, 2})).isEqualTo(7 + 4 + 1 + 6);
    assertThat(model.objective(new int[] {0, 0, 0})).isInfinite();
  }

  @Test
  void aTotalThatReachesTheForbiddenCostIsForbiddenToo() throws InputException {
    GraphicalModel model =
        Samples.typed("p 2 2 2 10~2 2~1 0 5 0~1 1 5 1~0 4", GraphicalModel.class, null).problem();
    assertThat(model.objective(new int[] {0, 0})).isEqualTo(9);
    assertThat(model.objective(new int[] {0, 1})).isInfinite();
  }

  @Test
  void anLgFileHoldsLogarithms() throws InputException {
    GraphicalModel model =
        Samples.read(
                "m.LG", "BAYES/1/2/1/1 0/2/-1.5 -inf", GraphicalModel.class, ReadOptions.defaults())
            .problem();
    assertThat(model.objective(new int[] {0})).isEqualTo(1.5);
    assertThat(model.objective(new int[] {1})).isInfinite();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      MARKOV~3~2 2 2~2~1 0~3 0 1 2           | line 6: function 1 is a term of 3 variables
      MARKOV~1~2~1~1 0~3 1 1 1               | line 6: found '3', expected 2, the size
      MARKOV~1~2~1~1 0~2 1 -1                | line 6: found '-1', expected an entry that is not negative
      MARKOV~1~2~1~1 0~2 1                   | an entry
      MARKOV~1~2~1~1 0~2 1 1 1               | expected the end of the file
      MARKOV~2~90000 90000~1~2 0 1           | 8100000000 pairs
      p 3 2 1 9~2 2 2~3 0 1 2 0 0            | line 3: function 0 is a term of 3 variables
      p 2 2 1 9~2 2~2 0 1 -1 >= 0 0          | the keyword '>='
      p 2 2 1 9~2 2~2 0 1 0 1~0 2 5          | line 4: found '2', expected a label from 0 to 1
      p 2 3 2 9~2 3~-1 0 0 0~1 1 0 -1        | other numbers of labels
      p 2 2 2 9~2 2~1 0 0 0                  | ends after 1 functions
      """)
  void aFaultIsNamed(String text, String message) {
    assertThatThrownBy(() -> Samples.typed(text, GraphicalModel.class, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aMatrixThatIsNotHermitianIsAveraged() throws InputException {
    Loaded<Phases> loaded =
        Samples.typed(
            "%%MatrixMarket matrix coordinate complex general~2 2 1~1 2 0 2", Phases.class, null);
    assertThat(loaded.warnings()).singleElement().asString().contains("not symmetric");
    assertThat(loaded.problem().objective(new double[] {0, Math.PI / 2}))
        .isCloseTo(-2, within(1e-15));
  }
}
