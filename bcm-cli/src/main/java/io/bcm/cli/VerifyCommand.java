package io.bcm.cli;

import io.bcm.api.Certificate;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Sense;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Diagonal;
import io.bcm.api.internal.Require;
import io.bcm.cli.text.Text;
import io.bcm.core.Bcm;
import io.bcm.manifold.internal.kernel.WarmUp;
import io.bcm.problems.io.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rechecks a dual point, and with a factor the whole certificate, without solving. */
final class VerifyCommand extends FileCommand {
  private static final double FEASIBLE = 1e-6;

  Path dual = Path.of("");
  @Nullable Path factor;
  @Nullable ProblemKind problem;
  double tolerance = 1e-8;

  VerifyCommand() {
    super(
        "Recheck a certificate, BCM's or another solver's, without solving.",
"""
Example:
  bcm verify graph.txt --dual y.mtx --factor s.mtx

Exit codes: 0 the certificate holds, 3 it does not, 2 bad input.
""");
  }

  @Override
  void take(Arguments arguments) {
    file =
        arguments.parameter(
            file,
            "FILE",
            Path.class,
            "The input, perhaps compressed or in an archive, or - for standard input.");
    super.take(arguments);
    dual =
        arguments.required(
            dual, "--dual", "FILE", Path.class, 3, "The dual point, as a Matrix Market array.");
    factor =
        arguments.optional(
            "--factor",
            "FILE",
            Path.class,
            4,
            "A factor, whose gap to the bound is then checked too.");
    problem =
        arguments.optional(
            "--problem",
            "COMMAND",
            ProblemKind.class,
            5,
            "The command that the certificate is of (default: solve for a matrix, maxcut for a graph, else the file's own).");
    tolerance =
        arguments.orElse(
            tolerance,
            "--tolerance",
            "GAP",
            Double.class,
            6,
            "The most, as a gap, by which the true bound may pass the dual's sum (default: 1e-8).");
  }

  @Override
  int run(Session session) throws IOException {
    double gap = solverOptions().gap();
    SolverOptions options = solverOptions().withGap(Require.positive("--tolerance", tolerance));
    Factor point = readArray(dual);
    SdpProblem sdp = (problem == null ? readAnyKind(session) : read(session, problem)).relaxation;
    WarmUp.chooseFor(sdp);
    int size = sdp.blockSize();
    int length = sdp.size() + sdp.constraints().size();
    Require.that(
        point.rank() == size
            ? point.rows() == length
            : size == 1 && point.rows() == 1 && point.rank() == length,
        dual
            + " is "
            + point.rows()
            + " × "
            + point.rank()
            + ", expected "
            + length
            + " × "
            + size);
    double[] entries = point.toArray();
    double claimed = Diagonal.claimOf(sdp, entries);
    Certificate certificate = Bcm.verify(sdp, entries, options);
    boolean feasible =
        sdp.sense().sign() * (certificate.bound() - claimed) <= 0
            || sdp.gap(claimed, certificate.bound()) <= tolerance;
    SdpResult primal = factor == null ? null : evaluate(readArray(factor), sdp, session);
    double value = primal == null ? Double.NaN : primal.value();
    double infeasibility = primal == null ? 0 : primal.infeasibility().orElse(0);
    boolean violated = infeasibility > options.feasibility();
    double reached = factor == null ? Double.NaN : sdp.gap(value, certificate.bound());
    boolean holds = feasible && !violated && !(reached > gap + tolerance);
    if (json) {
      Json report =
          new Json()
              .put(
                  "status",
                  holds ? "certified" : feasible && !violated ? "gap_too_large" : "not_feasible")
              .put("sense", sdp.sense() == Sense.MAXIMIZE ? "max" : "min")
              .put("value", value)
              .put("bound", certificate.bound())
              .put("gap", reached)
              .put("claimed_bound", claimed)
              .put("certificate", Text.lower(certificate.kind()))
              .put("failure_probability", certificate.failureProbability())
              .put("seconds", session.seconds());
      session.out.println(
          primal != null && sdp.hasConstraints()
              ? report.put("infeasibility", infeasibility)
              : report);
    } else {
      Map<String, String> rows = new LinkedHashMap<>();
      rows.put("Dual's sum", Text.number(claimed, 10));
      rows.put(
          "True bound",
          Text.bound(certificate.bound(), sdp.sense()) + "  (" + Text.evidence(certificate) + ")");
      if (factor != null) {
        rows.put(
            "Value",
            Text.number(value, 10) + "  (gap to the bound " + Text.number(reached, 2) + ")");
      }
      rows.put(
          "Status",
          holds
              ? "certified"
              : violated
                  ? "not certified: the factor's infeasibility is " + Text.number(infeasibility, 2)
                  : feasible
                      ? "not certified: the gap is above " + Text.number(gap, 3)
                      : "not certified: the dual could not be shown feasible, and was moved until it is");
      session.out.print(Text.table(rows));
    }
    return holds ? Commands.CERTIFIED : Commands.STOPPED_SHORT;
  }

  private SdpResult evaluate(Factor given, SdpProblem sdp, Session session) {
    Require.that(
        given.rows() == sdp.size(),
        factor + " has " + given.rows() + " rows, expected " + sdp.size());
    // A solve of no time only moves its start to the nearest feasible point, and evaluates it.
    SdpResult start = Bcm.solver(solverOptions().withTimeLimit(Duration.ZERO)).solve(sdp, given);
    double[] shares = new double[sdp.size()];
    for (int row = 0; row < shares.length; row++) {
      shares[sdp.diagonalGroup(row)] += given.innerProduct(row, row) / sdp.diagonal(row);
    }
    if (IntStream.range(0, sdp.size())
        .anyMatch(row -> Math.abs(shares[sdp.diagonalGroup(row)] - 1) > FEASIBLE)) {
      session.warn("the factor is not feasible; the value is that of the nearest one that is");
    }
    return start;
  }

  /**
   * Of the refusals, the one that got furthest into the file is most likely about the right kind.
   */
  private Task readAnyKind(Session session) throws IOException {
    Require.that(
        !readsStandardInput(),
        "standard input can be read only once, so name its kind with --problem");
    InputException furthest = null;
    for (ProblemKind kind : ProblemKind.values()) {
      try {
        if (kind.takes(this)) {
          Task task = read(session, kind);
          if (!quiet) {
            session.note(
                "Checking it as the problem of 'bcm "
                    + kind.command()
                    + "' (--problem names another)");
          }
          return task;
        }
      } catch (InputException refusal) {
        furthest = furthest == null || refusal.line() > furthest.line() ? refusal : furthest;
      }
    }
    throw furthest == null
        ? new IOException("no kind of problem takes all of these options")
        : furthest;
  }
}
