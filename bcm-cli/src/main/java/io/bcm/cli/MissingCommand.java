package io.bcm.cli;

import java.io.File;
import java.util.List;
import java.util.Locale;

/** What to tell someone who names a file and no command. */
final class MissingCommand {
  private MissingCommand() {}

  static boolean isFile(String word) {
    return !word.startsWith("-") && (word.contains(".") || new File(word).isFile());
  }

  /**
   * The name alone picks the command, since reading a large file to give advice would take long.
   */
  static String advice(List<String> words) {
    String name = words.get(0).toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|xz|bz2|zst|zip)$", "");
    String command =
        switch (name.substring(name.lastIndexOf('.') + 1)) {
          case "lp", "qplib", "qubo", "coo", "sparse" -> "qubo";
          case "cnf", "wcnf" -> "max2sat";
          case "g2o" -> "rotations";
          case "dat-s", "sdpa", "npy" -> "solve";
          default -> "maxcut";
        };
    return "bcm: a command must come before the file. Try:\n  bcm "
        + command
        + " "
        + String.join(" ", words)
        + (command.equals("maxcut")
            ? "\nA graph can also go to bisect or communities, and a matrix to qubo or solve."
            : "")
        + "\n'bcm help' lists the commands.";
  }
}
