package io.bcm.cli;

import io.bcm.api.Factor;
import io.bcm.api.Sense;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Setting;
import io.bcm.api.internal.Settings;
import io.bcm.manifold.internal.kernel.WarmUp;
import io.bcm.problems.GraphParts;
import io.bcm.problems.Qubo;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.Loaded;
import io.bcm.problems.io.ProblemFiles;
import io.bcm.problems.io.ReadOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A command that reads a problem from a file. */
abstract class FileCommand extends Command {
  /** A file this long will need the vector kernels, which can compile while it is read. */
  private static final long LARGE_FILE_BYTES = 500_000;

  /** The input that is read next. */
  Path file = Path.of("-");

  /** The texts of the settings that were given. */
  final Map<Setting, String> given = new EnumMap<>(Setting.class);

  @Nullable Integer size;
  @Nullable String parts;
  @Nullable Double resolution;
  boolean json;
  @Nullable String format;
  @Nullable Charset encoding;
  @Nullable Boolean header;
  @Nullable String columns;
  @Nullable String weight;
  Weights weights = Weights.UNIT;
  boolean unweighted;
  ReadOptions.Repeats repeats = ReadOptions.Repeats.EQUAL;
  @Nullable Integer instance;
  Qubo.@Nullable Domain vartype;
  boolean minimize;
  boolean maximize;
  boolean quiet;

  /** What weighs the measurements of a pose graph. */
  enum Weights {
    UNIT,
    INFORMATION
  }

  FileCommand(String description, String footer) {
    super(description, footer);
  }

  @Override
  void take(Arguments arguments) {
    arguments.settings(
        List.of(Setting.GAP, Setting.FEASIBILITY, Setting.SEED, Setting.THREADS), given);
    size =
        arguments.optional(
            "--size",
            "K",
            Integer.class,
            14,
            "Bisect: the vertices of side 1 (default: half, rounded down).");
    parts =
        arguments.optional(
            "--parts",
            "K",
            String.class,
            14,
            "Max-Cut and communities: at most K parts (default: 2), or 'any' for as many as is best.");
    resolution =
        arguments.optional(
            "--resolution",
            "R",
            Double.class,
            14,
            "Communities: above 1 for more and smaller ones (default: 1).");
    json = arguments.flag("--json", 2, "Print one JSON object in place of the summary.");
    format =
        arguments.optional(
            "--format",
            "NAME",
            String.class,
            20,
            "The input's format (default: detected; see 'bcm plugins').");
    encoding =
        arguments.optional(
            "--encoding",
            "NAME",
            Charset.class,
            21,
            "The input's character set (default: detected).");
    header =
        arguments.negatableFlag(
            "--header", 22, "Whether a table's first row names its columns (default: detected).");
    columns =
        arguments.optional(
            "--columns",
            "SOURCE,TARGET[,WEIGHT]",
            String.class,
            23,
            "The columns of a table of edges or terms, by name or by number from 1.");
    weight =
        arguments.optional(
            "--weight",
            "NAME",
            String.class,
            23,
            "The attribute or column that holds the weight (default: weight).");
    weights =
        arguments.orElse(
            weights,
            "--weights",
            "KIND",
            Weights.class,
            26,
            "Rotations: unit (default), or information for weights from the information matrices.");
    unweighted = arguments.flag("--unweighted", 23, "Graphs: give every edge the weight 1.");
    repeats =
        arguments.orElse(
            repeats,
            "--repeats",
            "RULE",
            ReadOptions.Repeats.class,
            24,
            "Graphs: merge repeated edges by sum, mean, max or min (by default Gset and DIMACS add them, and edge lists refuse unequal weights).");
    instance =
        arguments.optional(
            "--instance",
            "K",
            Integer.class,
            25,
            "The problem of an OR-Library file, or the file, sheet or matrix where there are several, from 1.");
    vartype =
        arguments.optional(
            "--vartype",
            "TYPE",
            Qubo.Domain.class,
            26,
            "QUBO: binary or spin, for a matrix or a COO file that does not say.");
    minimize = arguments.flag("--minimize", 27, "QUBO, bisect, phases and SDP: minimize.");
    maximize = arguments.flag("--maximize", 28, "QUBO, bisect, phases and SDP: maximize.");
    quiet = arguments.flag("-q --quiet", 90, "Print only the result, warnings and errors.");
  }

  final Settings settings() {
    return new Settings("--", given);
  }

  final SolverOptions solverOptions() {
    return settings().applyTo(SolverOptions.defaults(), Settings.discovered());
  }

  /** Returns the most parts that a graph may be split into. */
  final int parts() {
    boolean isAny = "any".equalsIgnoreCase(parts);
    Require.that(
        parts == null || isAny || (parts.matches("\\d{1,9}") && Integer.parseInt(parts) >= 2),
        "--parts takes a whole number from 2, or 'any', not '" + parts + "'");
    return parts == null ? 2 : isAny ? GraphParts.ANY : Integer.parseInt(parts);
  }

  final double resolution() {
    return resolution == null ? 1 : Require.positive("--resolution", resolution);
  }

  /** Returns whether the split of a graph is more than a binary problem can state. */
  final boolean hasManyParts() {
    return parts() > 2 || resolution() != 1;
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

  private ReadOptions readOptions() {
    ReadOptions options =
        ReadOptions.defaults()
            .withUnweighted(unweighted)
            .withRepeats(repeats)
            .withInformationWeights(weights == Weights.INFORMATION);
    options = format == null ? options : options.withFormat(format);
    options = encoding == null ? options : options.withEncoding(encoding);
    options = header == null ? options : options.withHeader(header);
    options = instance == null ? options : options.withInstance(instance);
    options = vartype == null ? options : options.withDomain(vartype);
    options = weight == null ? options : options.withWeight(weight);
    options = sense().isEmpty() ? options : options.withSense(sense().get());
    options = columns == null ? options : withColumns(options, columns);
    Require.that(
        !unweighted || options.weight().isEmpty(),
        "--unweighted and a named weight exclude each other");
    return options;
  }

  private static ReadOptions withColumns(ReadOptions options, String columns) {
    List<String> names = Stream.of(columns.split(",", -1)).map(String::strip).toList();
    Require.that(
        (names.size() == 2 || names.size() == 3) && !names.contains(""),
        "--columns takes two or three names or numbers, as in from,to,km");
    Require.that(
        names.size() == 2 || options.weight().isEmpty(),
        "--columns and --weight both name the weight");
    ReadOptions ends = options.withColumns(names.get(0), names.get(1));
    return names.size() == 2 ? ends : ends.withWeight(names.get(2));
  }

  final Task read(Session session, ProblemKind kind) throws IOException {
    Require.that(kind.takes(this), kind.foreignOptions(this));
    ReadOptions options = readOptions().withClassLoader(session.plugins());
    if (!readsStandardInput() && file.toFile().length() > LARGE_FILE_BYTES) {
      WarmUp.start();
    }
    String name = readsStandardInput() ? "standard input" : file.toString();
    Loaded<?> loaded =
        readsStandardInput()
            ? ProblemFiles.read(session.in, name, kind.type, options)
            : ProblemFiles.read(file, kind.type, options);
    Task task = kind.taskOf(loaded, this);
    if (!quiet) {
      session.note("Read " + name + " as " + loaded.format() + ": " + task.size());
    }
    for (String warning : loaded.warnings()) {
      session.warn(warning);
    }
    Path evidence = file.resolveSibling(file.getFileName() + ".evid");
    if (kind == ProblemKind.INFER && Files.exists(evidence)) {
      session.warn(
          "the evidence in "
              + evidence
              + " is not applied; give the other labels of an observed variable the entry 0");
    }
    return task;
  }

  static Factor readArray(Path array) throws InputException {
    return ProblemFiles.read(array, Factor.class, ReadOptions.defaults().withFormat("mtx"))
        .problem();
  }
}
