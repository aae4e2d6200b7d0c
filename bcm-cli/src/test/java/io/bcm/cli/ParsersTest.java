package io.bcm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ParsersTest {
  private static final List<String> VALUES =
      List.of(
          "3",
          "1e-3",
          "-1",
          "-",
          "--",
          "a b.txt",
          "torus",
          "Spin",
          "sum",
          "utf-8",
          "\"x\"",
          "",
          "true",
          "0x10",
          "@file",
          "--gap=2",
          "--no-header",
          "-qv");

  @Test
  @Tag("long")
  void whatTheQuickParserAcceptsTheFullOneReadsAlike() {
    Random random = new Random(1);
    int accepted = 0;
    for (String name : Commands.NAMES) {
      Arguments arguments = Commands.create(name).arguments();
      List<String> names =
          arguments.declared().stream().flatMap(option -> option.names().stream()).toList();
      for (int trial = 0; trial < 1000; trial++) {
        List<String> words = new ArrayList<>();
        for (int count = random.nextInt(6); count > 0; count--) {
          List<String> pool = names.isEmpty() || random.nextBoolean() ? VALUES : names;
          words.add(pool.get(random.nextInt(pool.size())));
        }
        Optional<Map<String, Object>> quick = QuickParser.parse(arguments, words);
        if (quick.isPresent() && !words.isEmpty()) {
          accepted++;
          CommandLine line = FullParser.lineOf(name, Commands.create(name));
          line.parseArgs(words.toArray(new String[0]));
          assertThat(FullParser.valuesOf(line)).as("%s %s", name, words).isEqualTo(quick.get());
        }
      }
    }
    assertThat(accepted).isGreaterThan(300);
  }
}
