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
        .contains("Spectrum", "</html>")
        .doesNotContain("NaN", "Infinity", "http:", "https:");
  }

  @Test
  void largeInputIsSampled() throws IOException {
    String page = Files.readString(report(Outcome.of("", "generate", "torus", 2500).out()));
    assertThat(page).contains("A sample of 2000 of the 2500").hasSizeLessThan(300_000);
  }

  @Test
  void chromiumShowsFivePlotsAndNamesAsText() throws Exception {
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
    assertThat(dom.split("<svg", -1)).hasSize(6);
  }
}
