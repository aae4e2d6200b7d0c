package io.bcm.problems.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bcm.api.SdpProblem;
import io.bcm.problems.WeightedGraph;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables as R, pandas, databases and spreadsheets save them. A tilde ends a line. */
class TablesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "from" "to" "weight"~"1" "a" "b" 2~"2" "a" "c" 3 |  | a-b:2 a-c:3 |
          "V1" "V2"~"1" 1 4~"2" 1 3~"3" 3 4 |  | 1-3:1 1-4:1 3-4:1 |
          "";"p";"q";"weight"~"1";"a";"b";2,5~"2";"a";"c";3 |  | a-b:2.5 a-c:3 |
          "a" "b"~"a" 0 2~"b" 2 0 |  | a-b:2 |
          "V1" "V2" "V3"~"1" 0 2 0~"2" 2 0 3~"3" 0 3 0 |  | 1-2:2 2-3:3 |
          "","red.oak","X2"~"red oak",0,2~"2",2,0 |  | 2-red oak:2 |
          ,0,1~0,5,7~1,5,8~2,7,8 |  | 5-7:1 5-8:1 7-8:1 |
          ,0,1,2~0,5,7,2~1,5,8,3 |  | 5-7:2 5-8:3 | '2' was read as the weight
          0,1,2~a,b,2~a,c,3 |  | a-b:2 a-c:3 | '2' was read as the weight
          0,1,2~0,2,5~1,2,6~2,3,1 |  | 0-1:2 0-2:5 1-2:6 2-3:1 | pandas numbers columns so
          ,2,0,1~2,0,4,0~0,4,0,5~1,0,5,0 |  | 0-1:5 0-2:4 |
          ,a,b,c~0,0,4,0~1,4,0,5~2,0,5,0 |  | a-b:4 b-c:5 |
          a,0,4,0~b,4,0,5~c,0,5,0 |  | a-b:4 b-c:5 |
          ,Unnamed: 0,p,q,weight~0,0,1,2,5~1,1,1,3,6 |  | 1-2:5 1-3:6 |
          index,p,q,weight~4,1,2,5~2,1,3,6 |  | 1-2:5 1-3:6 |
          index,variable,value~a,b,5~a,c,6 |  | a-b:5 a-c:6 |
          ,,0~a,b,5~a,c,6 |  | a-b:5 a-c:6 | line 1 was skipped
          id,p,q,weight~1,a,b,5~2,a,c,6~3,b,c,7 |  | a-b:5 a-c:6 b-c:7 | 'p' and 'q' were read as the source
          link_id,p,q,km~1,1,2,5~2,1,3,6~3,2,3,7 |  | 1-2:5 1-3:6 2-3:7 | 'p' and 'q' were read as the source
          on,p,q,amount~2023-03-01,a,b,5~2023-03-01,a,c,6 |  | a-b:5 a-c:6 | 'amount' was read as the weight
          0,a,b~1,a,c~2,b,c |  | a-b:1 a-c:1 b-c:1 | columns 2 and 3
          0,1,6~1,1,4~2,1,3~3,2,6~4,2,7 | unweighted | 0-1:1 1-2:1 2-3:1 2-4:1 | counts up like row numbers
          p,q,r~a,b,c | columns=r,p | a-c:1 |
          "from" "to"~"Smith, J" "Lee, K"~"Lee, K" "Wu, A" |  | Lee, K-Smith, J:1 Lee, K-Wu, A:1 |
          "Smith, J" "Lee, K" 2,5~"Lee, K" "Wu, A" 3 |  | Lee, K-Smith, J:2.5 Lee, K-Wu, A:3 |
          hub,1~1,2~2,3 |  | 1-2:1 1-hub:1 2-3:1 |
          `# from to time~1 2 1082040961~2 3 1082155839` |  | 1-2:1 2-3:1 | 'time' was left out
          `# source,target,time,weight~1,2,9,2~2,3,9,3` |  | 1-2:2 2-3:3 |
          1: 2 3~2: 3 | format=adjlist | 1-2:1 1-3:1 2-3:1 |
          0,1,6~1,1,4 | columns=2,3 | 1-4:1 1-6:1 |
          km,To,From,t~2,a,b,9~3,a,c,9 | columns=from,2 weight=km | a-b:2 a-c:3 |
          from,to,km,t~a,b,2,8~a,c,3,9 | weight=t | a-b:8 a-c:9 |
          from,to,price~a,b,$2~a,c,$3 |  | a-b:1 a-c:1 | 'price' was left out
          `# weight source target~2 1 5~3 1 6` |  | 1-5:2 1-6:3 |
          ,,,~,p,q,weight~,a,b,2~,a,c,3 |  | a-b:2 a-c:3 |
          Our own sites~source target weight~a b 2 |  | a-b:2 | line 1 was skipped: 'Our own sites'
          My graph~a b 2~a c 3 |  | a-b:2 a-c:3 | line 1 was skipped
          a b 2~#c a 3~b c 4 |  | a-b:2 b-c:4 | line 2 was skipped
          A title~2 1~1 2 5 |  | 1-2:5 | line 1 was skipped
          3 2~a b 2~a c 3 |  | a-b:2 a-c:3 |
          3 2~a b~a c |  | a-b:1 a-c:1 |
          3~2~0 1 2~0 2 3 |  | 0-1:2 0-2:3 |
          4 5~0 1~0 2~0 3~1 2~2 3 |  | 0-1:1 0-2:1 0-3:1 1-2:1 2-3:1 | read as the numbers of vertices and edges
          % bip weighted~1 1 2~1 2 3 |  | left 1-right 1:2 left 1-right 2:3 |
          2 2~1 2 3~2 1 3 |  | 1-2:6 | listed both ways
          from,to~1,2.0~2,3.0 |  | 1-2.0:1 2-3.0:1 | '2' and '2.0'
          from,to~NA,ZA~ZA,BW |  | BW-ZA:1 NA-ZA:1 | 'NA' on line 2
          buyer,seller,0~a,b,6~a,c,7 |  | a-b:6 a-c:7 | '0' was read as the weight
          ,level_0,level_1,0~0,0,1,6.0~1,0,2,7.0~2,1,2,1.0~3,1,3,1.0~4,2,3,1.0 |  | 0-1:6 0-2:7 1-2:1 1-3:1 2-3:1 | '0' was read as the weight
          source,target,2023~a,b,6~a,c,7 |  | a-b:6 a-c:7 | '2023' was read as the weight
          p,q,2023~3,4,6~3,5,7 |  | 3-4:6 3-5:7 | '2023' was read as the weight
          p,q,2023~a,b,6~a,c,7 |  | a-b:6 a-c:7 p-q:2023 | ReadOptions.withHeader(true) makes it the header
          u,v,0~u,w,6~v,w,7~w,x,1 |  | u-w:6 v-w:7 w-x:1 |
          a b {'weight': 6, 'tag': 'x;y'}~a c {'weight': 7, 'tag': 'x;y'} |  | a-b:6 a-c:7 |
          `a|b|{'weight': 6, 'tag': 'x'}~a|c|{'weight': 7, 'tag': 'x'}` |  | a-b:6 a-c:7 |
          1 2 1262304000~1 3 1262304977 |  | 1-2:1262304000 1-3:1262304977 | look like times
          1262304000 1 2~1262304977 1 3 |  | 1-1262304000:2 1-1262304977:3 | ReadOptions.withColumns(\"2\", \"3\")
          ,a,b,All~a,0,2,2~b,2,0,2~All,2,2,4 |  | All-a:2 All-b:2 a-b:2 | if they hold totals
          %%MatrixMarket matrix coordinate unsigned-integer symmetric~2 2 1~2 1 5 |  | 1-2:5 |
          1kqa 2xrb 8~1kqa 3mtc 13 |  | 1kqa-2xrb:8 1kqa-3mtc:13 |
          """)
  void readsWhatWasMeantAndSaysWhatItGuessed(
      String text, String options, String edges, String warning) throws InputException {
    Loaded<WeightedGraph> loaded = Samples.typed(text, WeightedGraph.class, options);
    assertThat(Samples.edges(loaded.problem())).isEqualTo(edges);
    if (warning == null) {
      assertThat(loaded.warnings()).isEmpty();
    } else {
      assertThat(String.join(" ", loaded.warnings())).contains(warning);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a b~a c 2~b c 3 |  | line 1: found nothing, expected a weight
          red oak b 2~b c 3~c d 4 |  | line 1: found 'red oak b 2', expected 3 columns
          red oak b 2~b c 3~c d 4 | unweighted | needs quotes
          a b NA~a c 2~b c 3 |  | line 1: found 'NA', expected a weight
          a b #N/A~a c #DIV/0!~b c 3 |  | line 1: found '#N/A', expected a weight
          a,b,TBD~a,c,2~b,c,3 |  | line 1: the first row names a vertex
          `#REF! b 2~a c 2~b c 3` |  | line 1: found '#REF!', which marks a missing value
          1 2 5~1 NA 2~2 3 3~3 4 1 |  | line 2: found 'NA', which marks a missing value
          from,to,weight~a,b,~a,c,2 |  | line 2: found nothing, expected a weight
          id,p,q~1,1,2~2,1,3~3,2,3 |  | choose with ReadOptions.withColumns
          from,to,km,min~a,b,1,2 |  | choose with ReadOptions.withWeight(NAME)
          3 3~a b 2~a c 3 |  | counts of the 3 vertices and 2 edges
          3 2~0 1~1 2 |  | ReadOptions.withFormat(\"edges\") or ReadOptions.withFormat(\"gset\")
          ,0,1,2~0,0,1,5~1,0,2,6~2,1,2,7 |  | choose with ReadOptions.withFormat: dense, edges
          ,a,b~b,0,1~c,1,0 | format=dense | line 2: found 'b', expected the row 'a'
          ,a,b,c,d~a,0,1,1,1~b,1,0,,1~c,1,1,0,1~d,1,1,1,0 |  | line 3: found nothing, expected an entry
          c1,s1,c2,s2,weight~a,X,b,Y,2~b,Y,c,Z,3 |  | may be the column 's1' or 'c2'
          0,5,2~0,0,3~0,0,0 |  | choose with ReadOptions.withFormat: dense, edges
          1 2;~2 3;~3 1; |  | no punctuation after a name
          1,2 5~2,3 6 |  | both commas and blanks
          1 -> 2~2 -> 3 |  | ReadOptions.withColumns(\"1\", \"3\")
          (0, 1)\t6.0~(1, 2)\t7.0 |  | in brackets
          (0, 1)~(1, 2) |  | in brackets
          [[0, 1],~[1, 2]] |  | expected the start of one of these formats
          p,q~a,b | columns=p,z header=true | found no column 'z', expected a number from 1 to 2, or one of 'p', 'q'
          a,b~b,c | columns=1,1 | twice
          p edge 2 1~e 1 2 | columns=1,2 | ReadOptions.withColumns applies only to a table
          p edge 2 1~e 1 2 | weight=w | ReadOptions.withWeight applies only
          """)
  void refusesWhatIsBrokenOrOpen(String text, String options, String message) {
    assertThatThrownBy(() -> Samples.typed(text, WeightedGraph.class, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFormatThatOnlyLooksLikeEdgesIsRefusedByItsName() {
    assertThatThrownBy(
            () ->
                Samples.read("g.tgf", "1 a/2 b/#/1 2", WeightedGraph.class, ReadOptions.defaults()))
        .hasMessageContaining("TGF");
  }

  @Test
  void aSizeLineKeepsTheVerticesWithoutEdges() throws InputException {
    assertThat(Samples.typed("4~0 1 2~0 3 5", WeightedGraph.class, null).problem().names())
        .containsExactlyInAnyOrder("0", "1", "2", "3");
  }

  @Test
  void theRowsFarBelowTheSampleCountAsEvidence() {
    String path =
        IntStream.range(0, 500)
            .mapToObj(k -> "v" + k + " v" + (k + 1) + " 2")
            .collect(Collectors.joining("~"));
    assertThatThrownBy(() -> Samples.typed("v400 v450~" + path, WeightedGraph.class, null))
        .hasMessageContaining("line 1: found the vertex 'v400'");
    assertThatThrownBy(() -> Samples.typed("v400 v450 unknown~" + path, WeightedGraph.class, null))
        .hasMessageContaining("ReadOptions.withHeader(true)");
    assertThatThrownBy(
            () ->
                Samples.typed(("v400 v450 0~" + path).replace(' ', ','), WeightedGraph.class, null))
        .hasMessageContaining("ReadOptions.withHeader(false)");
    assertThatThrownBy(() -> Samples.typed("501 499~" + path, WeightedGraph.class, null))
        .hasMessageContaining("501 vertices and 500 edges");
  }

  @Test
  void aFirstRowThatCountsIsAHeaderOnlyIfTheMatrixNeedsOne() throws InputException {
    int order = 80;
    String distances =
        IntStream.range(0, order)
            .mapToObj(
                row ->
                    IntStream.range(0, order)
                        .mapToObj(column -> "" + Math.abs(row - column))
                        .collect(Collectors.joining(",")))
            .collect(Collectors.joining("~"));
    String header = distances.substring(0, distances.indexOf('~') + 1);
    for (String text : List.of(distances, header + distances)) {
      assertThat(Samples.typed(text, SdpProblem.class, null).problem().cost().get(3, 70))
          .isEqualTo(67);
    }
  }
}
