package io.bcm.problems.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.SdpProblem;
import io.bcm.api.Sense;
import io.bcm.problems.Qubo;
import io.bcm.problems.Synchronization;
import io.bcm.problems.io.internal.text.Writers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the numbers of a file mean: which are halved, doubled, added or scaled. A tilde ends a line.
 */
class ConventionsTest {
  /** Returns the energies of 00, 10, 01 and 11. */
  private static String energies(Qubo qubo) {
    assertThat(qubo.names()).hasSize(2);
    return IntStream.range(0, 4)
        .mapToObj(
            bits -> Writers.number(qubo.objective(new boolean[] {(bits & 1) > 0, (bits & 2) > 0})))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2 2~1 1 3~1 2 5 | format=biqmac | MINIMIZE | 0 3 0 13
          2 2~1 1 3~1 2 5 | format=mqlib | MAXIMIZE | 0 3 0 13
          `# offset : 1~2 2~1 1 3~1 2 5` | sense=MAXIMIZE | MAXIMIZE | 1 4 1 14
          c scale : 2.0~c offset : 1.5~p qubo 0 2 1 1~0 0 3~0 1 5 |  | MINIMIZE | 3 9 3 19
          `# vartype=SPIN~# offset=1~0 0 3~0 1 5` |  | MINIMIZE | 3 -1 -7 9
          0 5~5 0 | spin | MINIMIZE | 10 -10 -10 10
          1 5~5 2 | spin | MINIMIZE | 13 -7 -7 13
          Maximize~obj: 3x - y + [ 10 x*y + 4 y^2 ]/2 + 7~Subject To~Binaries~x y~End |  | MAXIMIZE | 7 10 8 16
          \\ Model~MINIMIZE~ x[0,-1] + 2 Constant~ - [ 6 x[0,-1] * end ] / 2~Bounds~ Constant = 1~Binary~ x[0,-1] end~END |  | MINIMIZE | 2 3 2 0
          min~o:~+1e1 a~+ [~-2 a ^ 2~+8 a * b~] / 2~s.t.~bounds~0 <= a <= 1~b <= 1~general~a~b~semi-continuous~end |  | MINIMIZE | 0 9 0 13
          p~QBN~minimize~2~2~2 1 10~2 2 4~1~1~1 3~7~1e30~0~0~0~0~0~0 |  | MINIMIZE | 7 10 10 18
          p~LIB~maximize~2~1~1~2 5~0~1e30~0~0~1~0~0~0~0~0~0~0 |  | MAXIMIZE | 0 1 5 6
          """)
  void givesTheEnergyThatTheFormatDefines(String text, String options, Sense sense, String energies)
      throws InputException {
    Qubo qubo = Samples.typed(text, Qubo.class, options).problem();
    assertThat(energies(qubo)).isEqualTo(energies);
    assertThat(qubo.relaxation().sense()).isEqualTo(sense);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2 2~1 1 3~1 2 5 |  | choose with ReadOptions.withFormat: biqmac, mqlib
          i,j,value~0,0,-1~1,1,-1~0,1,3 |  | give ReadOptions.withDomain
          2 2~2 1 5~1 2 5 | format=biqmac | line 3: found the mirror image
          0 1 2~1 0 3~2 3 0 | spin | choose with ReadOptions.withFormat: coo, dense
          `# vartype=BINARY~a b 1~0 1 2` |  | line 2: found 'a', expected a variable
          Minimize~x + y~Binary~x~End |  | line 2: the variable 'y' is continuous
          Maximize~x~st~50 hil + x <= 1~Binary~x hill~End |  | line 4: the variable 'hil' is continuous, expected a binary one; it is declared nowhere
          Maximize~x~st~hil + x = 1~Binary~x hill~End |  | line 4: the variable 'hil' is continuous
          Maximize~x~st~s + x <= 1~Bounds~s <= 1~Binary~x~End |  | line 4: the variable 's' is continuous
          Minimize~x~Bounds~x <= 2~Generals~x~End |  | the variable 'x' is integer
          Minimize~x + [ x * y ]~Binary~x y~End |  | expected '/ 2'
          Minimize~x + 2 x * y~Binary~x y~End |  | products only within
          Minimize~x~Binary~x |  | found the end of the file
          Minimize~x~Binary~x~SOS~s: S1 :: x:1~End |  | in the section 'SOS'
          p~QBL~minimize~2~1~0 |  | line 6: found the end of the file
          p~LCB~maximize~1~1~0~0~1e30~0~0~1~0~0~0~0~0~0~0 |  | the variable 'x1' is continuous
          p~QBN~minimize~2~1~2 1 10~2 2 4~1~0~7 |  | line 7: found '2 2 4'
          """)
  void refusesByName(String text, String options, String message) {
    assertThatThrownBy(() -> Samples.typed(text, Qubo.class, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.1 x + 0.2 y + c = 10.3~Bounds~c = 10",
        "0.1 x + 0.2 y + 3 c = 30.6~3 c = 30.3",
        "0.1 x + 0.2 y + 100 <= 100.3",
        "0.1 x + 0.2 y - Rgc = -100~Bounds~0 <= Rgc <= 100.3",
        "10.3 x - 10 x + 0.2 y <= 0.5"
      })
  void aLimitThatIsMetInDecimalIsMet(String constraints) throws InputException {
    Qubo qubo =
        Samples.typed("Maximize~x + y~st~" + constraints + "~Binary~x y~End", Qubo.class, null)
            .problem();
    assertThat(qubo.solve().objective()).isEqualTo(2);
  }

  @Test
  void aRangeVariableGivesTwoLimitsAndIsReported() throws InputException {
    Loaded<Qubo> loaded =
        Samples.typed(
            "Maximize~x + y + z~st~x + y + z - Rgc = 1~Bounds~0 <= Rgc <= 1~Binary~x y z~End",
            Qubo.class,
            null);
    assertThat(loaded.problem().solve().objective()).isEqualTo(2);
    assertThat(loaded.problem().withSense(Sense.MINIMIZE).solve().objective()).isEqualTo(1);
    assertThat(loaded.warnings()).singleElement().asString().contains("'Rgc'");
  }

  @Test
  void aFileForAnotherCommandNamesIt() {
    assertThatThrownBy(() -> Samples.typed("Maximize~x~Binary~x~End", SdpProblem.class, null))
        .hasMessageContaining("the type Qubo.class reads");
  }

  @Test
  void theSamplesOfOneProgramAgree() throws IOException {
    Qubo lp = ProblemFiles.read(Path.of("src/test/resources/samples/qubo.lp"), Qubo.class);
    Qubo qplib = ProblemFiles.read(Path.of("src/test/resources/samples/qubo.qplib"), Qubo.class);
    assertThat(lp.solve().objective()).isEqualTo(5.5);
    assertThat(qplib.solve().assignment())
        .isEqualTo(Map.of("X", true, "Y", false, "Z", false))
        .isEqualTo(lp.solve().assignment());
  }

  @Test
  void whatIsLeftOutOrHasNoEffectIsSaid() throws InputException {
    assertThat(
            Samples.typed("c the constant term is 5~p qubo 0 1 1 0~0 0 3", Qubo.class, "spin")
                .warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("line 1 may give an offset"),
            second -> assertThat(second).contains("ReadOptions.withDomain has no effect"));
    assertThat(
            Samples.typed("EDGE_SE2 0 1 0 0 1 1 0 0 1 0 9", Synchronization.class, null).warnings())
        .singleElement()
        .asString()
        .contains("ReadOptions.withInformationWeights(true)");
    assertThat(
            Samples.typed("Maximize~x~\\* the offset is 10 *\\~Binary~x~End", Qubo.class, null)
                .warnings())
        .singleElement()
        .asString()
        .contains("line 3 may give an offset");
  }

  @Test
  void anSdpaEntryMayBeGivenOnlyOnce() {
    for (String twice : List.of("0 1 1 1 3~0 1 1 1 4~1 1 1 1 1", "1 1 1 1 1~1 1 1 1 1")) {
      assertThatThrownBy(() -> Samples.typed("1~1~1~1~" + twice, SdpProblem.class, null))
          .hasMessageContaining("line 6: found the entry of line 5 a second time");
    }
  }

  /** Two measurements of one turn that differ by θ leave 4(κ₁ + κ₂ − |κ₁ + κ₂ e^{iθ}|). */
  @Test
  void informationWeighsAMeasurementAsSeSyncDoes() throws InputException {
    String planar = "EDGE_SE2 0 1 0 0 0 1 0 0 1 0 3/EDGE_SE2 0 1 0 0 1 1 0 0 1 0 0.5";
    String translation = " 1 0 0 0 0 0 1 0 0 0 0 1 0 0 0 ";
    // The second block has the eigenvalues 3, 1 and 0.6, whose inverses add up to 3.
    String spatial =
        "EDGE_SE3:QUAT 0 1 0 0 0 0 0 0 1"
            + translation
            + "6 0 0 6 0 6/EDGE_SE3:QUAT 0 1 0 0 0 0 0 "
            + Math.sin(0.5)
            + " "
            + Math.cos(0.5)
            + translation
            + "2 1 0 2 0 0.6";
    for (String text : List.of(planar, spatial)) {
      Loaded<Synchronization> loaded =
          Samples.read(
              "g",
              text,
              Synchronization.class,
              ReadOptions.defaults().withInformationWeights(true));
      assertThat(loaded.problem().solve().objective())
          .isCloseTo(
              4 * (3.5 - Math.hypot(3 + 0.5 * Math.cos(1), 0.5 * Math.sin(1))), within(1e-4));
      assertThat(loaded.warnings()).isEmpty();
    }
  }
}
