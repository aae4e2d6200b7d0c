package io.bcm.problems.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.SdpProblem;
import io.bcm.api.Sense;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.problems.Qubo;
import io.bcm.problems.Rotation;
import io.bcm.problems.Synchronization;
import io.bcm.problems.WeightedGraph;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Models as modelling tools write them. A tilde ends a line, and each expected value is worked out
 * by hand.
 */
class WrittenModelsTest {
  private static final String TWO_COLUMNS =
      "NAME~ROWS~ N o~COLUMNS~ a o -3~ b o -4~BOUNDS~ BV s a~ BV s b~";

  /**
   * Returns the objective of each assignment, with the first variable running fastest; a dash for
   * one that breaks a row.
   */
  private static String tableOf(Qubo program) {
    StringJoiner table =
        new StringJoiner(" ", program.relaxation().sense() == Sense.MAXIMIZE ? "max " : "min ", "");
    int size = program.names().size();
    for (int bits = 0; bits < 1 << size; bits++) {
      boolean[] values = new boolean[size];
      for (int k = 0; k < size; k++) {
        values[k] = ((bits >> k) & 1) == 1;
      }
      table.add(
          program.isFeasible(values)
              ? BigDecimal.valueOf(program.objective(values)).stripTrailingZeros().toPlainString()
              : "-");
    }
    return table.toString();
  }

  private static Loaded<Qubo> read(String text, String options) throws InputException {
    return Samples.typed(text.replace("TWO~", TWO_COLUMNS), Qubo.class, options);
  }

  @Test
  void theSamplesHaveTheirValues() throws IOException {
    assertThat(
            tableOf(
                Samples.read(
                        "qubo.mps", Samples.text("qubo.mps"), Qubo.class, ReadOptions.defaults())
                    .problem()))
        .isEqualTo("max - 9.5 11 10.5 8 - 12 -");
    assertThat(
            tableOf(
                Samples.read(
                        "qubo.opb", Samples.text("qubo.opb"), Qubo.class, ReadOptions.defaults())
                    .problem()))
        .isEqualTo("min - - - - - - 0 -");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      TWO~QUADOBJ~ a b 2~ a a 4~ENDATA                                     |      | min 0 -1 -4 -3  |
      TWO~QSECTION o~ b a 2~ENDATA                                         |      | min 0 -3 -4 -5  |
      TWO~QUADOBJ~ a b 2~ b a 2~ENDATA                                     |      | min 0 -3 -4 -5  | count once
      TWO~QMATRIX~ a b 2~ b a 2~ENDATA                                     |      | min 0 -3 -4 -5  |
      TWO~QMATRIX~ a b 2~ENDATA                                            |      | min 0 -3 -4 -6  | counts half
      *SENSE:Maximize~TWO~RHS~ o 5~ENDATA                                  |      | max -5 -8 -9 -12 |
      * Non-zeros:  2~TWO~RHS~ r o 5~ENDATA                                |      | min 5 2 1 -2    | the sense
      ROWS~ N o~COLUMNS~ m 'MARKER' 'INTORG'~ a o 2 $ note~ENDATA          |      | min 0 2         | as binary
      ROWS~ N  o~ G  my row~COLUMNS~    x 1       my row    1~BOUNDS~ BV s         x 1~RHS~              my row    1~ENDATA | | min - 0 |
      ROWS~ N o~ L r~COLUMNS~ a r 1~ t o 1 r -2~BOUNDS~ BV s a~ FR s t~QCMATRIX r~ a a 3~RHS~ r 6~ENDATA | | min -3 -1 |
      Maximize~ t~Subject to~ c: t + a + [ 2 a * b ] <= 5~Bounds~ t free~Binaries~ a b~End | | max 5 4 5 2 |
      Minimize~ o: a~\\* constant term = -26 *\\~Binaries~ a~End           |      | min -26 -25     |
      \\ Obj. scale : 1~\\ Obj. offset : 0~Minimize~ o: a~Binaries~ a~End  |      | min 0 1         |
      \\* p *\\~Maximize~O: 7 1a + 2b~Subject To~24_c: 1a + 2b <= 1~Binaries~1a~2b~End | | max 0 7 1 - |
      \\* p *\\~Maximize~O: 7 1 + 2~Subject To~c: 1 + 2 <= 1~Binaries~1~2~End | | max 0 7 1 - |
      \\* p *\\~Maximize~O: 7a + 2b~Binaries~a~b~End                       |      | max 0 7 2 9     |
      Maximize~O: 7 end + st~Subject To~c: end + st <= 1~Binaries~end~st~End |    | max 0 7 1 -     |
      Minimize~O: max + 2 gen~Bounds~ max <= 1~Generals~max~Binaries~gen~End |    | min 0 1 2 3     |
      * Obj. scale : -0.1~* Obj. offset : -30~min: -15 x0 -2 x0 x1;        |      | max 3 4.5 3 4.7 | includes the
      `# ObjectiveOffset 26~2 2~1 1 -9~1 2 -5.5`                           |      | min 26 17 26 6  | includes the
      `# vartype=SPIN, offset=9~0 1 2`                                     |      | min 11 7 7 11   | includes the
      value,i,j~3,0,0~5,0,1                                                | spin | min 2 -2 -8 8   |
      ,i,j,q~0,1.0,1,3~1,1.0,2,5                                           | spin | min 2 -2 -8 8   | column 'q'
      Q,row,col~3,0,0~5,0,1                                                | spin | min 2 -2 -8 8   | column 'Q'
      0\t1\t2~0\t0\t3.0~0\t1\t5.0                                    | spin | min 2 -2 -8 8   | column '2'
      0\t1\t2~0\t0\t3~0\t1\t3                                        | spin | min 2 -2 -8 8   | pandas numbers columns so
      v,7,5,6,4~4,0,0,0,8~6,0,0,4,0~7,1,0,0,0~5,0,2,0,0                    |      | min 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 |
      ROWS~ N o~ L r~COLUMNS~ a r 1~ t o 1 r -2~BOUNDS~ BV s a~ FR s t~QCMATRIX r~ a a 1.5~ a a 1.5~RHS~ r 6~ENDATA | | min -3 -1 |
      x x 3~x y 5                                                          | spin | min 2 -2 -8 8   |
      k,p,q,r~9,x,x,3~9,x,y,5                                              | spin columns=p,q weight=r | min 2 -2 -8 8 |
      ,a,b~b,0,4~a,1,2                                                     |      | min 0 1 4 7     | not symmetric
      q~QBL~minimize~2~1~1~2 1 4~1~0~0~2~1 1 1~1 2 1~1e30~1~0~1e30~0~0~0~0~0~0~0~0~1~1 some | | min - 1 1 4 |
      """)
  void aModelMeansWhatItsWriterMeant(
      String text, @Nullable String options, String table, @Nullable String warning)
      throws InputException {
    Loaded<Qubo> loaded = read(text, options);
    assertThat(tableOf(loaded.problem())).isEqualTo(table);
    if (warning == null) {
      assertThat(loaded.warnings()).isEmpty();
    } else {
      assertThat(loaded.warnings()).anyMatch(said -> said.contains(warning));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      TWO~QUADOBJ~ a b 2~ b a 3~ENDATA                          | line 12: found another value for the mirror image
      TWO~QUADOBJ~ a b 2~ a b 2~ENDATA                          | the entry of line 11 again
      TWO~RHS~ r nowhere 1~ENDATA                               | line 11: found 'r nowhere 1'
      TWO~SOS~ S1 SOS s~ENDATA                                  | section SOS
      TWO~ SC s a 4~ENDATA                                      | found the bound 'SC'
      TWO~RHS                                                   | expected ENDATA
      ROWS~ N o~COLUMNS~ a o 1~ a o 2~ENDATA                    | a second value
      ROWS~ N o~COLUMNS~ m 'MARKER' 'INTORG'~ a o 2~BOUNDS~ LO s a 0~ENDATA | 'a' is integer
      ROWS~ N o~ L cap~COLUMNS~ a cap 1~BOUNDS~ BV s a~QCMATRIX cap~ a a 1~ENDATA | products in the constraint 'cap'
      Minimize~ t~Subject to~ c: t + [ 2 a * b ] <= 5~Bounds~ t free~Binaries~ a b~End | products in the constraint 'c'
      `# vartype=BINARY~q,a,b~0.5,1,2~1.5,2,3`                  | found fractions
      min: +1 x1 x2 x3 ;                                        | three or more literals
      * #variable= 1 #constraint= 2~+1 x1 >= 1 ;                | ends after 1 constraints
      /* crates */~max: 7 a;~bin a;                             | lp_solve
      """)
  void aFaultIsNamed(String text, String message) {
    assertThatThrownBy(() -> read(text, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anInfeasibleRowIsCalledByItsName() throws InputException {
    Qubo program =
        read("ROWS~ N o~ G demand~COLUMNS~ a demand 1~RHS~ demand 2~BOUNDS~ BV s a~ENDATA", null)
            .problem();
    assertThatThrownBy(program::solve).hasMessageContaining("the constraint 'demand'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      (0, 0) (0, 1) 2.5                                          |                | (0, 0); (0, 1)
      (0, 0) ('a b', (1, 2)) {'weight': 2.5}                     |                | (0, 0); ('a b', (1, 2))
      (0, 0),(0, 1),2.5                                          |                | (0, 0); (0, 1)
      graph [ node [ id 0 name 7 ] node [ id 1 name 0 ] edge [ source 0 target 1 weight NP.FLOAT64(2.5) ] ] | | 7; 0
      graph [ node [ id 5 name "a" ] node [ id 6 name "b" ] edge [ source 5 target 6 weight 2.5 ] ] | | 5; 6
      graph {~0 [ name=oslo ];~1 [ name="a b" ];~0 -- 1 [ weight=2.5 ];~} |       | oslo; a b
      <graphml><key id="k" for="node" attr.name="name"/><graph><node id="n0"><data key="k">1</data></node><node id="n1"><data key="k">0</data></node><edge source="n0" target="n1" weight="2.5"/></graph></graphml> | | 1; 0
      <graphml><key id="k" for="node" attr.name="name"/><graph><node id="0"><data key="k">x</data></node><node id="1"><data key="k">y</data></node><edge source="0" target="1" weight="2.5"/></graph></graphml> | | 0; 1
      """)
  void verticesKeepTheirNames(String text, @Nullable String options, String names)
      throws InputException {
    WeightedGraph graph = Samples.typed(text, WeightedGraph.class, options).problem();
    assertThat(String.join("; ", graph.names())).isEqualTo(names);
    assertThat(graph.adjacency().get(0, 1)).isEqualTo(2.5);
  }

  @Test
  void tuplesAreWholeInListsOfNeighbours() throws InputException {
    assertThat(
            Samples.typed(
                    "(0, 0) (0, 1) (1, 0)~(0, 1) (1, 0)~(1, 0)",
                    WeightedGraph.class,
                    "format=adjlist")
                .problem()
                .edgeCount())
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      src,dst,weight~1,2,0,5~2,3,1,5~3,1,2,5   | decimal commas
      src,dst,weight~a,b,0,5~a,c,2~b,c,1,25    | decimal commas
      `# a~b 11~c 7~# b~c 8`                   | LGL
      """)
  void aTableThatWouldBeMisreadIsRefused(String text, String message) {
    assertThatThrownBy(() -> Samples.typed(text, WeightedGraph.class, null))
        .hasMessageContaining(message);
  }

  @Test
  void torosAnglesAndInformationHaveTheirOwnOrder() throws IOException {
    Synchronization planar =
        Samples.read(
                "poses.toro",
                Samples.text("poses.toro"),
                Synchronization.class,
                ReadOptions.defaults().withInformationWeights(true))
            .problem();
    assertThat(
            planar.objective(
                List.of(Rotation.ofAngle(0), Rotation.ofAngle(0), Rotation.ofAngle(2.25))))
        .isCloseTo(2.5 * 4 * (1 - Math.cos(0.5)), within(1e-12));
    // A quarter turn about x and then one about z is a third of a turn about (1, 1, 1).
    Synchronization spatial =
        Samples.typed(
                "EDGE3 0 1 0 0 0 " + Math.PI / 2 + " 0 " + Math.PI / 2, Synchronization.class, null)
            .problem();
    assertThat(
            spatial.objective(
                List.of(
                    Rotation.ofQuaternion(0, 0, 0, 1), Rotation.ofQuaternion(0.5, 0.5, 0.5, 0.5))))
        .isCloseTo(0, within(1e-12));
  }

  @Test
  void aRankOneConstraintOfSdpaIsKeptAsASquare() throws InputException {
    int order = 40;
    StringBuilder text =
        new StringBuilder((order + 1) + "~1~" + order + "~" + "1 ".repeat(order) + "0~0 1 1 2 1~");
    for (int row = 1; row <= order; row++) {
      text.append(row + " 1 " + row + " " + row + " 1~");
      for (int column = row; column <= order; column++) {
        text.append((order + 1) + " 1 " + row + " " + column + " " + row * column + "~");
      }
    }
    SdpProblem problem = Samples.typed(text.toString(), SdpProblem.class, "format=sdpa").problem();
    StoredConstraint constraint = StoredConstraint.of(problem).get(0);
    assertThat(constraint.values).isEmpty();
    assertThat(constraint.squares).hasSize(1);
  }
}
