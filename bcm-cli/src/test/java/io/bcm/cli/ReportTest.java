package io.bcm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  private static final String HOSTILE = "<script>document.body.remove()</script>";

  @TempDir Path folder;

  private Path report(String graph) {
    Path page = folder.resolve("report.html");
    assertThat(Outcome.of(graph, "maxcut", "-", "--report", page).code()).isZero();
    return page;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1 0", "4 0", "a b 1e-200\nb c 1e-200", "a b 1e200\nb c 1e200\nc a 1e200"})
  void degenerateInputGivesAWholePage(String graph) throws IOException {
    assertThat(Files.readString(report(graph)))
        .contains("The parts", "The course", "</html>")
        .doesNotContain("NaN", "Infinity", "http:", "https:");
  }

  @Test
  void aLargeGraphShowsItsPartsAndTheWeightBetweenThem() throws IOException {
    String ring =
        IntStream.range(0, 3000)
            .mapToObj(vertex -> vertex + " " + (vertex + 1) % 3000 + " 2\n")
            .collect(Collectors.joining());
    assertThat(Files.readString(report("source target weight\n" + ring)))
        .contains("part 0: 1500 vertices", "<title>weight 6000<")
        .hasSizeLessThan(100_000);
  }

  @Test
  void theLongestNamesOfTheLargestDrawnGraphStayUnderTwoMegabytes() throws IOException {
    String quotes = "\"" + "\"\"".repeat(50);
    String edges =
        IntStream.range(0, 25_000)
            .mapToObj(
                edge ->
                    quotes
                        + edge % 2500
                        + "\","
                        + quotes
                        + (edge + 1 + 2 * (edge / 2500)) % 2500
                        + "\"\n")
            .collect(Collectors.joining());
    assertThat(report("source,target\n" + edges)).content().contains("Point at one for its name");
    assertThat(Files.size(folder.resolve("report.html"))).isBetween(1_000_000L, 2_000_000L);
  }

  @Test
  void aProgramShowsItsChoicesAndItsSlack() {
    Path page = folder.resolve("program.html");
    Outcome.of(
        "Maximize\n 3 a + 2 b + c\nSubject To\n one: a + b = 1\n load: 40 a + 20 c <= 75\nBinary\n a b c\nEnd\n",
        "qubo",
        "-",
        "--report",
        page);
    assertThat(page)
        .content()
        .contains(
            "<small>one</small>a<",
            "<td>load</td><td>60</td><td>≤ 75</td><td>15</td>",
            ">first search<");
  }

  @Test
  void chromiumShowsTwoPicturesAndNamesAsText() throws Exception {
    Optional<Path> chromium =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .map(directory -> Path.of(directory, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent() || System.getenv("CI") != null, "Chromium is not installed");
    Path page = report("source,target\n" + HOSTILE + ",b\nb,c\n");
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("dom").toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(90, TimeUnit.SECONDS)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    String dom = Files.readString(folder.resolve("dom"));
    assertThat(dom)
        .contains("<title>&lt;script&gt;document.body.remove()")
        .doesNotContain("<script");
    assertThat(dom.split("<svg", -1)).hasSize(3);
  }
}
