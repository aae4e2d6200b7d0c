package io.bcm.cli;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.Require;
import io.bcm.problems.MaxCut;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.generate.Generators;
import io.bcm.problems.io.internal.text.Writers;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes seeded instances. */
final class GenerateCommand extends Command {
  enum Kind {
    RANDOM,
    TORUS,
    MESH,
    BLOCKS,
    DENSE,
    PLANTED
  }

  Kind kind = Kind.RANDOM;
  int size;
  @Nullable Path output;
  double degree = 6;
  double mixing = 0.1;
  int rank = 3;
  boolean sdpa;
  long seed = 1;

  GenerateCommand() {
    super(
        "Write a seeded graph (as Gset) or matrix (as Matrix Market).",
"""
Kinds:
  random   edges drawn uniformly
  torus    a square torus with weights of 1 and -1
  mesh     a planar triangulation of a square grid
  blocks   a block model; the halves of the vertices are its communities
  dense    the paper's Gaussian matrix
  planted  a matrix with a known optimum, given in its comment line

Examples:
  bcm generate random 5000 --degree 6 --output graph.txt
  bcm generate planted 200 --rank 5 | bcm solve -
""");
  }

  @Override
  void take(Arguments arguments) {
    kind =
        arguments.parameter(
            kind, "KIND", Kind.class, "random, torus, mesh, blocks, dense or planted.");
    size =
        arguments.parameter(
            size,
            "SIZE",
            Integer.class,
            "The vertices or rows; a torus or mesh takes the nearest square.");
    output =
        arguments.optional(
            "--output", "FILE", Path.class, 2, "Where to write (default: standard output).");
    degree =
        arguments.orElse(
            degree,
            "--degree",
            "D",
            Double.class,
            3,
            "random and blocks: the mean degree (default: 6).");
    mixing =
        arguments.orElse(
            mixing,
            "--mixing",
            "SHARE",
            Double.class,
            4,
            "blocks: the share of edges between the blocks (default: 0.1).");
    rank =
        arguments.orElse(
            rank, "--rank", "R", Integer.class, 5, "planted: the optimum's rank (default: 3).");
    sdpa =
        arguments.flag(
            "--sdpa", 6, "Write the SDP, of a graph its Max-Cut relaxation, in the SDPA format.");
    seed = arguments.orElse(seed, "--seed", "N", Long.class, 7, "The seed (default: 1).");
  }

  @Override
  int run(Session session) throws IOException {
    Require.order(size);
    if (output == null) {
      Outputs.writeText(session.out, content());
    } else {
      Outputs.requireWritable("--output", output);
      Outputs.writeText(output, content());
    }
    return Commands.CERTIFIED;
  }

  private Outputs.Content content() {
    int side = (int) Math.round(Math.sqrt(size));
    return switch (kind) {
      case RANDOM -> graph(Generators.random(size, degree, seed));
      case TORUS -> graph(Generators.torus(side, seed));
      case MESH -> graph(Generators.mesh(side, seed));
      case BLOCKS -> graph(Generators.blocks(size, degree, mixing, seed));
      case DENSE -> matrix(Generators.dense(size, seed), "seed " + seed);
      case PLANTED -> {
        Generators.Planted planted = Generators.planted(size, rank, seed);
        yield matrix(planted.cost(), "optimum " + planted.optimum());
      }
    };
  }

  private Outputs.Content graph(WeightedGraph graph) {
    return sdpa
        ? out -> Writers.sdpa(MaxCut.of(graph).relaxation().cost(), out)
        : out -> Writers.gset(graph, out);
  }

  private Outputs.Content matrix(CostMatrix cost, String comment) {
    return out -> {
      if (sdpa) {
        out.write("* " + comment + "\n");
        Writers.sdpa(cost, out);
      } else {
        Writers.array(size, size, true, cost::get, comment, out);
      }
    };
  }
}
