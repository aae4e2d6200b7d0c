package com.example.bcm;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs each block of Java in the README and the docs, as the body of a method. */
@EnabledIfSystemProperty(
    named = "bcm.checkout",
    matches = ".+",
    disabledReason = "it needs -Dbcm.checkout, the folder with the README")
class DocsTest {
  static List<Named<String>> snippets() throws IOException {
    Path checkout = Path.of(System.getProperty("bcm.checkout"));
    List<Named<String>> snippets = new ArrayList<>();
    try (Stream<Path> docs = Files.list(checkout.resolve("docs"))) {

      for (Path page :
          Stream.concat(Stream.of(checkout.resolve("README.md")), docs)
              .filter(file -> file.toString().endsWith(".md"))
              .toList()) {
        Matcher block =
            Pattern.compile("```java\n(.*?)```", Pattern.DOTALL).matcher(Files.readString(page));
        while (block.find()) {
          snippets.add(Named.of(page.getFileName() + " at " + block.start(), block.group(1)));
        }
      }
    }
    return snippets;
  }

  @ParameterizedTest
  @MethodSource("snippets")
  void compilesAndRuns(String snippet, @TempDir Path folder) throws Exception {
    String imports =
        snippet.lines().filter(line -> line.startsWith("import ")).collect(joining("\n"));
    String body =
        snippet.lines().filter(line -> !line.startsWith("import ")).collect(joining("\n"));
    Path source =
        Files.writeString(
            folder.resolve("Snippet.java"),
            imports
                + "\npublic class Snippet { public static void run() throws Exception {\n"
                + body
                + "\n}}");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-encoding",
                    "UTF-8",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Snippet").getMethod("run").invoke(null);
    }
  }
}
