package io.bcm.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("answer"), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContaining("No space");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("answer");
  }

  @Test
  void aWriteGoesThroughALinkAndClearsWhatADeadProcessLeft() throws IOException {
    Path file = Files.writeString(folder.resolve("answer"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    Files.createFile(folder.resolve(".answer.bcm999999999-1.part"));
    AtomicFile.write(link, out -> out.write('x'));
    assertThat(file).hasContent("x");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("answer", "link");
  }
}
