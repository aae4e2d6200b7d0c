package io.bcm.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs the usual commands once, so that the launcher can list their classes for class-data sharing.
 */
public final class Training {
  private Training() {}

  /** Runs the commands on generated files, and removes those. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("bcm");
    String input = folder.resolve("input").toString();
    String output = folder.resolve("output").toString();
    try {
      run("generate", "torus", "9", "--output", input);
      run("maxcut", input);
      run("generate", "random", "600", "--output", input);
      run("maxcut", input, "--output", output, "--threads", "2");
      run("generate", "torus", "2500", "--sdpa", "--output", input);
      run("solve", input, "--json", "--gap", "1e-3");
      run("generate", "random", "12000", "--output", input);
      run("maxcut", input, "--gap", "1e-2", "--time-limit", "0.5");
    } finally {
      Files.deleteIfExists(Path.of(input));
      Files.deleteIfExists(Path.of(output));
      Files.delete(folder);
    }
    Main.main(new String[] {"--version"});
  }

  private static void run(String... arguments) {
    Commands.run(
        new Session(System.in, System.out, System.err, false, null, System.nanoTime()), arguments);
  }
}
