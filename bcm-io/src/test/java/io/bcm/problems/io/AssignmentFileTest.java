package io.bcm.problems.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bcm.problems.io.internal.program.AssignmentFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssignmentFileTest {
  private static final List<String> NAMES = List.of("a b", "=c", "#d");

  @TempDir Path folder;

  private boolean[] read(String text) throws IOException {
    return AssignmentFile.read(Files.writeString(folder.resolve("start.csv"), text), NAMES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vertex,side\na b,1\n\"'=c\",0\n#d,1\n",
        "\ufeffname;value\r\n#d;TRUE\r\n=c;FALSE\r\na b;TRUE\r\n;\r\n",
        "# from last week\na b\t1.0\n=c\t-1\n\n#d\t+1",
        "side\n1\n0\n1\n"
      })
  void readsTablesAsPeopleSaveThem(String text) throws IOException {
    assertThat(read(text)).containsExactly(true, false, true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a b,1/=c,0|none for '#d'",
        "a b,1/=c,2/#d,1|found '2', expected 1 or true",
        "a b,1/e,0|found 'e', expected a variable",
        "a b,1/=c,0/a b,0|already has a value on line 1",
        "name,value/a b,NA/=c,0/#d,1|found 'NA', expected 1 or true",
        "name,value,note/a b,1,x/=c,0,y|expected a name and a value",
        "1/0/1/1|no more than 3 values"
      })
  void namesWhatIsWrong(String rows, String message) {
    assertThatThrownBy(() -> read(rows.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("start.csv")
        .hasMessageContaining(message);
  }
}
