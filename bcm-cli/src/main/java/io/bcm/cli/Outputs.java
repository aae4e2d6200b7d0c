package io.bcm.cli;

import io.bcm.api.Factor;
import io.bcm.api.internal.AtomicFile;
import io.bcm.api.internal.Require;
import io.bcm.problems.io.internal.text.Writers;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The files that a solve writes. Their paths are checked when this is made, before any work. */
final class Outputs {
  private final Session session;
  private final SolveCommand command;
  private boolean warnedOfCheckpoint;

  /** Writes a text. */
  @FunctionalInterface
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  Outputs(Session session, SolveCommand command) throws IOException {
    this.session = session;
    this.command = command;
    Map<String, Path> taken = new LinkedHashMap<>();
    taken.put("the input", command.readsStandardInput() ? Path.of("/dev/stdin") : command.file);
    if (command.warmStart != null) {
      taken.put("the warm start", command.warmStart);
    }
    if (command.startAssignment != null) {
      taken.put("the starting assignment", command.startAssignment);
    }
    claim("--output", command.output, taken);
    claim("--report", command.report, taken);
    claim("--factor", command.factor, taken);
    claim("--dual", command.dual, taken);
    claim("--checkpoint", command.checkpoint, taken);
  }

  private static void claim(String option, @Nullable Path file, Map<String, Path> taken)
      throws IOException {
    if (file == null) {
      return;
    }
    requireWritable(option, file);
    for (Map.Entry<String, Path> other : taken.entrySet()) {
      Require.that(
          !isSameFile(file, other.getValue()),
          option + " " + file + " would overwrite " + other.getKey());
    }
    taken.put("the file of " + option, file);
  }

  static void requireWritable(String option, Path file) throws IOException {
    Require.that(!Files.isDirectory(file), option + " " + file + " is a directory");
    Require.that(!file.toString().equals("-"), option + " needs a file's name");
    boolean exists = Files.exists(file);
    Path folder =
        (exists && Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath())
            .resolveSibling(".");
    Require.that(
        Files.isDirectory(folder), option + " " + file + " is in a directory that does not exist");
    Require.that(
        !isRedirection(file),
        option + " " + file + " would replace a file that output is redirected to");
    boolean device = exists && !Files.isRegularFile(file);
    Require.that(
        (device || Files.isWritable(folder)) && (!exists || Files.isWritable(file)),
        option + " " + file + " cannot be written: permission is denied");
  }

  /** Returns whether a regular file is named by its descriptor, or is where this process prints. */
  private static boolean isRedirection(Path file) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling(".");
    Path descriptors = Path.of("/dev/fd");
    return Files.isRegularFile(file)
        && Files.exists(descriptors)
        && (Files.isSameFile(folder, descriptors)
            || isSameFile(file, descriptors.resolve("1"))
            || isSameFile(file, descriptors.resolve("2")));
  }

  private static boolean isSameFile(Path one, Path other) throws IOException {
    if (Files.exists(one) || Files.exists(other)) {
      return Files.isRegularFile(one) && Files.exists(other) && Files.isSameFile(one, other);
    }
    Path otherFolder = other.toAbsolutePath().resolveSibling(".");
    return Objects.equals(one.getFileName(), other.getFileName())
        && Files.exists(otherFolder)
        && Files.isSameFile(one.toAbsolutePath().resolveSibling("."), otherFolder);
  }

  void checkpointFailed(IOException failure) {
    if (!warnedOfCheckpoint) {
      session.warn(
          "the checkpoint could not be saved ("
              + failure.getMessage()
              + "); the last one stays, and the solve goes on");
    }
    warnedOfCheckpoint = true;
  }

  /** Writes each file that it can, and returns whether that was all of them. */
  boolean write(Task task, Answer answer, Content report) {
    Factor factor = answer.result().factor();
    double[] dual = answer.result().certificate().dual();
    int size = task.relaxation.blockSize();
    boolean written =
        attempt(
            answer.missing().isPresent() || answer.isInfeasible() ? null : command.output,
            out -> Csv.write(answer.columns(), task.names(), answer.cells(), out));
    written &=
        attempt(
            command.dual,
            out ->
                Writers.array(
                    dual.length / size,
                    size,
                    false,
                    (row, column) -> dual[row * size + column],
                    "the dual point",
                    out));
    written &=
        attempt(
            command.factor,
            out ->
                Writers.array(factor.rows(), factor.rank(), false, factor::get, "the factor", out));
    return attempt(command.report, report) && written;
  }

  private boolean attempt(@Nullable Path file, Content content) {
    try {
      if (file != null) {
        writeText(file, content);
      }
      return true;
    } catch (IOException failure) {
      session.note("bcm: " + file + " could not be written: " + failure.getMessage());
      return false;
    }
  }

  static void writeText(Path file, Content content) throws IOException {
    AtomicFile.write(file, stream -> writeText(stream, content));
  }

  static void writeText(OutputStream stream, Content content) throws IOException {
    Writer out =
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
    content.writeTo(out);
    out.flush();
  }
}
