import org.jspecify.annotations.NullMarked;

@NullMarked
module com.example.bcm {
  requires io.bcm.core;
  requires io.bcm.integrations;

  provides io.bcm.api.SelectionRule with
      com.example.bcm.BackwardRule;
  provides io.bcm.api.SolverProvider with
      com.example.bcm.RoughFirstSolver,
      com.example.bcm.HalvingAscent;
  provides io.bcm.api.ManifoldSolverProvider with
      com.example.bcm.HalvingOnManifolds;
  provides io.bcm.api.SecondOrderOracle with
      com.example.bcm.PowerOracle;
  provides io.bcm.problems.io.FileFormat with
      com.example.bcm.ArrowFormat;
}
