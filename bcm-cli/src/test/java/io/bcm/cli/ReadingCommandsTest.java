package io.bcm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadingCommandsTest {
  @TempDir Path folder;

  @Test
  void columnsArePickedByNameInTheGivenEncoding() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("roads.csv"),
            "km,откуда,куда,год\n2.5,Омск,Уфа,1999\n4,Уфа,Тула,2001\n",
            Charset.forName("KOI8-R"));
    Path cut = folder.resolve("cut.csv");
    Outcome found =
        Outcome.of(
            "",
            "maxcut",
            table,
            "--encoding",
            "KOI8-R",
            "--columns",
            "откуда,куда,km",
            "--json",
            "--output",
            cut);
    assertThat(found.number("objective")).isEqualTo(6.5);
    assertThat(Files.readString(cut)).contains("Омск,0", "Уфа,1");
    assertThat(Outcome.of("", "maxcut", table, "--columns", "km").err())
        .contains("--columns takes two or three");
  }

  @Test
  void aStartReadsWhateverNamesWereWritten() throws IOException {
    List<String> names =
        List.of(
            "two\nlines",
            "a\r\n\n# b;c;d",
            "#tag",
            "=1+1",
            " padded ",
            "say \"so\"",
            "(0, 1)",
            "(open",
            "1",
            "%",
            "side",
            "\ttab\t");
    StringBuilder graph = new StringBuilder("graph [\n");
    for (int vertex = 0; vertex < names.size(); vertex++) {
      graph.append(
          "node [ id "
              + vertex
              + " label \""
              + names.get(vertex).replace("\"", "&quot;")
              + "\" ]\n");
      graph.append("edge [ source " + vertex + " target " + (vertex + 1) % names.size() + " ]\n");
    }
    Path file = Files.writeString(folder.resolve("ring.gml"), graph + "]\n");
    Path cut = folder.resolve("cut.csv");
    assertThat(Outcome.of("", "maxcut", file, "--solutions", 2, "--output", cut).code()).isZero();
    Outcome started = Outcome.of("", "maxcut", file, "--start", cut, "--time-limit", 0, "--json");
    assertThat(started.number("objective")).isEqualTo(names.size());
  }
}
