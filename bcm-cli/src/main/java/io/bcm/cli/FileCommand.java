package io.bcm.cli;

import io.bcm.api.Factor;
import io.bcm.api.Sense;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Require;
import io.bcm.problems.Qubo;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.Loaded;
import io.bcm.problems.io.ProblemFiles;
import io.bcm.problems.io.ReadOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that reads a problem from a file. */
abstract class FileCommand extends Commands.Base {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The input, perhaps gzipped, or - for standard input.")
  Path file = Path.of("-");

  @Option(
      names = "--gap",
      paramLabel = "GAP",
      order = 1,
      description = "The relative gap to certify (default: 1e-5).")
  double gap = SolverOptions.defaults().gap();

  @Option(
      names = "--json",
      order = 2,
      description = "Print one JSON object in place of the summary.")
  boolean json;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      order = 20,
      description = "The input's format (default: detected; see 'bcm plugins').")
  @Nullable String format;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 21,
      description = "The input's character set (default: detected).")
  @Nullable Charset encoding;

  @Option(
      names = "--header",
      negatable = true,
      order = 22,
      description = "Whether a table's first row names its columns (default: detected).")
  @Nullable Boolean header;

  @Option(names = "--unweighted", order = 23, description = "Graphs: give every edge the weight 1.")
  boolean unweighted;

  @Option(
      names = "--repeats",
      paramLabel = "RULE",
      order = 24,
      description =
          "Graphs: merge repeated edges by sum, mean, max or min (by default Gset and DIMACS add them, and edge lists refuse unequal weights).")
  ReadOptions.Repeats repeats = ReadOptions.Repeats.EQUAL;

  @Option(
      names = "--instance",
      paramLabel = "K",
      order = 25,
      description = "QUBO: the problem of an OR-Library file, from 1.")
  @Nullable Integer instance;

  @Option(
      names = "--vartype",
      paramLabel = "TYPE",
      order = 26,
      description = "QUBO: binary or spin, for a COO file that does not say.")
  Qubo.@Nullable Domain vartype;

  @Option(names = "--minimize", order = 27, description = "QUBO and SDP: minimize.")
  boolean minimize;

  @Option(names = "--maximize", order = 28, description = "QUBO and SDP: maximize.")
  boolean maximize;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 40,
      description = "The seed of all randomness (default: 1).")
  long seed = SolverOptions.defaults().seed();

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 41,
      description = "The most threads to use (default: all processors).")
  int threads = SolverOptions.defaults().threads();

  @Option(
      names = {"-q", "--quiet"},
      order = 90,
      description = "Print only the result, warnings and errors.")
  boolean quiet;

  final SolverOptions commonOptions() {
    return SolverOptions.defaults().withGap(gap).withSeed(seed).withThreads(threads);
  }

  final boolean readsStandardInput() {
    return file.toString().equals("-");
  }

  final Optional<Sense> sense() {
    Require.that(!(minimize && maximize), "--minimize and --maximize exclude each other");
    return minimize
        ? Optional.of(Sense.MINIMIZE)
        : maximize ? Optional.of(Sense.MAXIMIZE) : Optional.empty();
  }

  final Task read(Session session, ProblemKind kind) throws IOException {
    Require.that(kind.takes(this), kind.foreignOptions(this));
    ReadOptions options =
        ReadOptions.defaults()
            .withClassLoader(session.plugins())
            .withUnweighted(unweighted)
            .withRepeats(repeats);
    options = format == null ? options : options.withFormat(format);
    options = encoding == null ? options : options.withEncoding(encoding);
    options = header == null ? options : options.withHeader(header);
    options = instance == null ? options : options.withInstance(instance);
    options = vartype == null ? options : options.withDomain(vartype);
    String name = readsStandardInput() ? "standard input" : file.toString();
    Loaded<?> loaded =
        readsStandardInput()
            ? ProblemFiles.read(session.in, name, kind.type, options)
            : ProblemFiles.read(file, kind.type, options);
    Task task = kind.taskOf(loaded, sense());
    if (!quiet) {
      session.note("Read " + name + " as " + loaded.format() + ": " + task.size());
    }
    for (String warning : loaded.warnings()) {
      session.warn(warning);
    }
    return task;
  }

  static Factor readArray(Path array) throws InputException {
    return ProblemFiles.read(array, Factor.class, ReadOptions.defaults().withFormat("mtx"))
        .problem();
  }
}
