package io.bcm.problems.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.bcm.api.Plugins;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every sample, as people save it and as accidents damage it. */
class SavedFilesTest {
  static Set<String> samples() {
    return Samples.TYPES.keySet();
  }

  private static String read(String name, byte[] bytes) throws InputException {
    return Samples.describe(
        Samples.read(name, bytes, Samples.TYPES.get(name), ReadOptions.defaults()).problem());
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aSavedFileReadsLikeTheCleanOne(String name) throws IOException {
    String text = Samples.text(name);
    Map<String, byte[]> saved = new LinkedHashMap<>();
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      saved.put(charset + " with a mark", ("\ufeff" + text).getBytes(Charset.forName(charset)));
    }
    saved.put("UTF-16 without a mark", text.getBytes(StandardCharsets.UTF_16LE));
    saved.put("a code page", text.getBytes(Charset.forName("windows-1252")));
    saved.put("CRLF", utf8(text.replace("\n", "\r\n")));
    saved.put("CR", utf8(text.replace("\n", "\r")));
    saved.put("no last line end", utf8(text.strip()));
    saved.put("blank rows around", utf8("\n \n" + text + "\n\n"));
    if (!name.matches(".*(dot|lp|opb)")) {
      saved.put(
          "Fortran exponents", utf8(text.replace("2.25", "0.225D+01").replace("2.5", "25d-1")));
    }
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(utf8(text));
    }
    saved.put("gzip", zipped.toByteArray());
    if (!name.endsWith(".graph")) {
      saved.put("blank rows between", utf8(text.replace("\n", "\n\n")));
    }
    boolean inLines = !name.matches(".*(ml|gexf|dot|lp|qplib|adjlist|mps|opb|terms.csv)");
    if (inLines) {
      saved.put("a title", utf8("Exported on a Monday morning\n\n" + text));
      saved.put(
          "upper case",
          utf8(
              name.equals("graph.net")
                  ? text.replace("*Edges", "*EDGES")
                  : name.equals("graph.csv")
                      ? text.replace("source,target,weight", "SOURCE,Target,WEIGHT")
                      : text.toUpperCase(Locale.ROOT)));
    }
    if (inLines && !name.matches(".*(dat-s|net)")) {
      String cells =
          name.endsWith("csv") ? text.replaceAll(",(?! )", ";") : text.replaceAll("(?<!#) ", ";");
      saved.put(
          "semicolons and decimal commas", utf8(cells.replace('.', ',').replace("\n", ";;\n")));
    }
    String clean = read(name, utf8(text));
    for (Map.Entry<String, byte[]> variant : saved.entrySet()) {
      assertThatCode(() -> assertThat(read(name, variant.getValue())).isEqualTo(clean))
          .as(variant.getKey())
          .doesNotThrowAnyException();
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  @Tag("long")
  void anyBytesGiveAProblemOrAnInputException(String name) throws IOException {
    Random random = new Random(name.hashCode());
    List<String> pieces =
        List.of(
            "\n",
            " ",
            ",",
            ";",
            "\"",
            "0",
            "-1",
            "NaN",
            "1e308",
            "99999999999",
            "[",
            "]",
            "{",
            "#",
            "%",
            "\t",
            "p",
            "h",
            "<",
            "&",
            "\"\"",
            "\0");
    List<Class<?>> types = List.copyOf(new LinkedHashSet<>(Samples.TYPES.values()));
    List<FileFormat> formats = Plugins.load(FileFormat.class).all();
    String sample = new String(utf8(Samples.text(name)), StandardCharsets.ISO_8859_1);
    int refused = 0;
    for (int round = 0; round < 1000; round++) {
      StringBuilder text = new StringBuilder(sample);
      for (int edits = random.nextInt(1, 5); edits > 0; edits--) {
        int from = random.nextInt(text.length() + 1);
        int to = from + (random.nextInt(8) == 0 ? random.nextInt(200) : random.nextInt(3));
        text.replace(
            from,
            to,
            random.nextInt(4) == 0
                ? Character.toString(random.nextInt(256))
                : random.nextBoolean() ? pieces.get(random.nextInt(pieces.size())) : "");
      }
      ReadOptions options =
          random.nextInt(4) == 0
              ? ReadOptions.defaults()
                  .withFormat(formats.get(random.nextInt(formats.size())).name())
              : ReadOptions.defaults();
      options = random.nextInt(10) == 0 ? options.withHeader(random.nextBoolean()) : options;
      Class<?> type =
          random.nextInt(4) == 0
              ? types.get(random.nextInt(types.size()))
              : Samples.TYPES.get(name);
      try {
        assertThat(
                Samples.read(
                        name, text.toString().getBytes(StandardCharsets.ISO_8859_1), type, options)
                    .problem())
            .isInstanceOf(type);
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).startsWith(name).doesNotContain("\n");
        refused++;
      } catch (RuntimeException crash) {
        throw new AssertionError("as " + type + " " + options.format() + ":\n" + text, crash);
      }
    }
    assertThat(refused).isBetween(60, 995);
  }
}
