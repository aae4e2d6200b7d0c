package io.bcm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest {
  private static final String TRIANGLE = "a b\nb c\nc a\n";
  private static final String SQUARE = "a b\nb c\nc d\nd a\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void eachInputGetsItsOwnLineInOrder() throws IOException {
    Outcome outcome = Outcome.of(SQUARE, "maxcut", write("triangle.txt", TRIANGLE), "--json", "-");
    assertThat(outcome.code()).isZero();
    List<String> lines = outcome.out().lines().toList();
    assertThat(lines).hasSize(2);
    assertThat(lines.get(0)).contains("triangle.txt\"", "\"objective\": 2");
    assertThat(lines.get(1)).contains("\"file\": \"-\"", "\"objective\": 4");
  }

  @Test
  void aBadFileIsReportedAndTheRestAreSolved() throws IOException {
    Path bad = write("bad.txt", "a b 1\nb c one\n");
    Outcome outcome =
        Outcome.of(
            "", "maxcut", "--json", bad, folder.resolve("absent.txt"), write("square.txt", SQUARE));
    assertThat(outcome.code()).isEqualTo(2);
    List<String> lines = outcome.out().lines().toList();
    assertThat(lines).hasSize(3);
    assertThat(lines.get(0)).contains("\"status\": \"error\"", "bad.txt");
    assertThat(lines.get(1)).contains("\"status\": \"error\"", "absent.txt");
    assertThat(lines.get(2)).contains("\"status\": \"certified\"");
    assertThat(outcome.err()).contains("bad.txt", "absent.txt");
  }

  @Test
  void aWarningStaysWithItsInput() throws IOException {
    Path skew = write("skew.csv", "0,1,2\n3,0,1\n1,1,0\n");
    Path even = write("even.csv", "0,1,2\n1,0,1\n2,1,0\n");
    List<String> lines = Outcome.of("", "solve", skew, even, "--json").out().lines().toList();
    assertThat(lines.get(0)).contains("not symmetric");
    assertThat(lines.get(1)).contains("\"warnings\": []");
  }

  @Test
  void aStopIsGraverThanACertificate() throws IOException {
    Path triangle = write("triangle.txt", TRIANGLE);
    Outcome outcome = Outcome.of("", "maxcut", triangle, triangle, "--max-epochs", 0);
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.out().lines().filter(line -> line.startsWith("File "))).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--output", "--report", "--factor", "--dual", "--checkpoint"})
  void anOptionThatWritesOneFileIsRefused(String option) throws IOException {
    Path triangle = write("triangle.txt", TRIANGLE);
    Outcome outcome = Outcome.of("", "maxcut", triangle, triangle, option, folder.resolve("out"));
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(option + " writes one file");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
