package io.bcm.problems.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bcm.problems.WeightedGraph;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Graphs whose edges have attributes, and lists of neighbours. A tilde ends a line. */
class GraphLanguagesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <graphml><key id="p" for="edge" attr.name="weight"/><key id="q" for="edge" attr.name="weight"/><graph><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"><data key="p">2</data></edge><edge source="a" target="c"><data key="q">3.5</data></edge></graph></graphml> |  | a-b:2 a-c:3.5 |
          <graphml><key id="p" for="edge" attr.name="Weight"/><key id="q" for="edge" attr.name="value"/><graph><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"><data key="p">2</data></edge><edge source="a" target="c"><data key="q">3.5</data></edge></graph></graphml> |  | a-b:2 a-c:1 |
          <graphml><key id="p" for="edge" attr.name="cost"/><key id="q" for="edge" attr.name="cost"/><graph><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"><data key="p">2</data></edge><edge source="a" target="c"><data key="q">3.5</data></edge></graph></graphml> |  | a-b:1 a-c:1 | the numbers in 'cost' were left out
          <graphml><key id="p" for="edge" attr.name="cost"/><key id="q" for="edge" attr.name="weight"/><graph><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"><data key="p">2</data></edge><edge source="a" target="c"><data key="q">3.5</data></edge></graph></graphml> | weight=cost | a-b:2 a-c:1 | 1 of the edges lack 'cost'
          graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 cost 4 ] ] |  | 1-2:1 | the numbers in 'cost' were left out
          graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 cost 4 ] ] | weight=cost | 1-2:4 |
          a b {'length': 2}~b c {'length': np.float64(3.5)} |  | a-b:1 b-c:1 | 'length'
          a b {'length': 2}~b c {'length': np.float64(3.5)} | weight=length | a-b:2 b-c:3.5 |
          <gexf><graph><attributes class="edge"><attribute id="0" title="km"/></attributes><nodes><node id="1" label="a"/><node id="2" label="b"/></nodes><edges><edge source="1" target="2"><attvalues><attvalue for="0" value="7"/></attvalues></edge></edges></graph></gexf> | weight=km | a-b:7 |
          <gexf><graph><attributes class="edge"><attribute id="0" title="km"/></attributes><nodes><node id="1" label="a"/><node id="2" label="b"/></nodes><edges><edge source="1" target="2"/></edges></graph></gexf> |  | a-b:1 |
          graph { edge [weight=2] a -- b -- c; { edge [weight=5] c -- d } d -- e; e -- f [weight=1e-1] } |  | a-b:2 b-c:2 c-d:5 d-e:2 e-f:0.1 |
          // links~digraph G~{ a -> { b c } # note~"x \\" y" + "z" -> a, b } |  | a-b:1 a-c:1 a-x " yz:1 b-x " yz:1 |
          graph { node [weight=9]; a [weight=8]; "edge" -- a [label=4] } |  | a-edge:1 | 'label'
          *Vertices 3~*Edgeslist~1 2 3 |  | 1-2:1 1-3:1 |
          *vertices 2~1 a~2 b~*matrix~0 3~3 0 |  | a-b:3 | counted once
          *Vertices 3 1~*Matrix~4 5~*Partition kinds~*Vertices 3~1~2~2 |  | 1-2:4 1-3:5 | '*Partition kinds' from line 4 was skipped
          0 1 2~1 2~2 |  | 0-1:1 0-2:1 1-2:1 |
          `#x.py~# GMT today~#~a b 7~b 7~7` |  | 7-a:1 7-b:1 a-b:1 |
          """)
  void readsTheWeightsThatWereMeant(String text, String options, String edges, String warning)
      throws InputException {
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
          graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 cost 4 ] ] | weight=km | no edge has the attribute 'km'; those with numbers are 'cost'
          <gexf><graph><attributes class="edge"><attribute id="0" title="km"/></attributes><nodes><node id="1" label="a"/><node id="2" label="b"/></nodes><edges>~<edge source="1" target="2" weight="heavy"/></edges></graph></gexf> |  | line 2: found 'heavy', expected a weight
          <gexf><graph><attributes class="edge"><attribute id="0" title="km"/></attributes><nodes><node id="1" label="a"/><node id="2" label="b"/></nodes><edges><edge source="1" target="2"><attvalues><attvalue for="weight" value="7"/><attvalue for="weight" value="8"/></attvalues></edge></edges></graph></gexf> |  | changes over time
          <!DOCTYPE gexf [<!ENTITY w "7">]><gexf><graph><attributes class="edge"><attribute id="0" title="km"/></attributes><nodes><node id="1" label="a"/><node id="2" label="b"/></nodes><edges><edge source="1" target="2" weight="&w;"/></edges></graph></gexf> |  | malformed
          graph {~a -- b [weight=heavy] } |  | line 2: found 'heavy', expected a weight
          graph { a -- b~ |  | found the end of the file
          graph { a -- b } graph { c } |  | after one graph
          graph {~a -- "b } |  | line 2: found a quote that is never closed
          *Vertices 2~*Edges~1 3 |  | line 3: found '3', expected a vertex from 1 to 2
          *Vertices 2~*Edges~1 2 NA |  | line 3: found 'NA', expected a weight
          *Vertices 2~*Matrix~0 1 |  | ends after 1 of its 2 rows
          *Vertices 999999999 |  | the limit is
          `#x.py~# GMT today~#~a 1~b {'weight': 2}~b 0` |  | multiline
          """)
  void refusesByPlaceAndCause(String text, String options, String message) {
    assertThatThrownBy(() -> Samples.typed(text, WeightedGraph.class, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void subgraphsCannotMakeAFileQuadraticOrTooDeep() {
    String many =
        IntStream.range(0, 1500).mapToObj(k -> "v" + k).collect(Collectors.joining(" ", "{", "}"));
    assertThatThrownBy(
            () -> Samples.typed("graph {" + many + " -- " + many + "}", WeightedGraph.class, null))
        .hasMessageContaining("more pairs than the limit");
    assertThatThrownBy(
            () -> Samples.typed("graph " + "{".repeat(100_000), WeightedGraph.class, null))
        .hasMessageContaining("limit of 100");
  }
}
