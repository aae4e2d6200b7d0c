package io.bcm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a command that ran in this process printed and returned. */
record Outcome(int code, String out, String err) {
  static Outcome of(String input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Session session =
        new Session(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            false,
            null,
            System.nanoTime());
    int code =
        Commands.run(
            session, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Outcome(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  double number(String key) {
    Matcher member = Pattern.compile("\"" + key + "\": ([-+.\\dE]+)").matcher(out);
    assertThat(member.find()).as("%s in %s%s", key, out, err).isTrue();
    return Double.parseDouble(member.group(1));
  }
}
