package io.bcm.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point behind bcm-benchmarks/run. */
@Command(
    name = "run",
    subcommands = {Comparison.class, PaperExperiments.class},
    mixinStandardHelpOptions = true,
    footer = "'run jmh' takes JMH's own options, and times the kernels.")
public final class Benchmarks {
  private Benchmarks() {}

  /** Runs the benchmark that the first argument names. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length > 0 && arguments[0].equals("jmh")) {
      org.openjdk.jmh.Main.main(Arrays.copyOfRange(arguments, 1, arguments.length));
    } else {
      System.exit(
          new CommandLine(new Benchmarks())
              .setCaseInsensitiveEnumValuesAllowed(true)
              .execute(arguments));
    }
  }
}
