package com.example.bcm;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.FileFormat;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.Source;
import java.io.BufferedReader;
import java.io.IOException;

/** A plugin: graphs with one edge a line, written as {@code a -> b}. */
public final class ArrowFormat implements FileFormat {
  @Override
  public String name() {
    return "arrows";
  }

  @Override
  public Fit recognize(Source source) throws IOException {
    return !source.firstLines().isEmpty()
            && source.firstLines().stream().allMatch(line -> line.contains(" -> "))
        ? Fit.CERTAIN
        : Fit.NO;
  }

  @Override
  public boolean provides(Class<?> type) {
    return type == WeightedGraph.class;
  }

  @Override
  public Object read(Source source, Class<?> type) throws IOException {
    WeightedGraph.Builder graph = WeightedGraph.builder();
    BufferedReader lines = new BufferedReader(source.text());
    int number = 1;
    for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
      String[] ends = line.split(" -> ", -1);
      if (ends.length == 2) {
        graph.addEdge(ends[0].strip(), ends[1].strip(), 1);
      } else if (!line.isBlank()) {
        throw new InputException(source.name(), number, "expected 'a -> b'");
      }
    }
    return graph.build();
  }
}
