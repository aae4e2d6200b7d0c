import org.jspecify.annotations.NullMarked;

@NullMarked
module com.example.bcm {
  requires io.bcm.core;
  requires io.bcm.integrations;

  provides io.bcm.api.SelectionRule with
      com.example.bcm.BackwardRule;
  provides io.bcm.api.SolverProvider with
      com.example.bcm.RoughFirstSolver;
  provides io.bcm.problems.io.FileFormat with
      com.example.bcm.ArrowFormat;
}
