import org.jspecify.annotations.NullMarked;

@NullMarked
module com.example.bcm {
  requires io.bcm.core;
  requires io.bcm.integrations;
  requires com.google.guice;
  requires jakarta.inject;
  requires org.slf4j;

  opens com.example.bcm.service to
      com.google.guice;

  provides io.bcm.api.SelectionRule with
      com.example.bcm.BackwardRule;
  provides io.bcm.api.SolverProvider with
      com.example.bcm.RoughFirstSolver,
      com.example.bcm.HalvingAscent;
  provides io.bcm.api.ManifoldSolverProvider with
      com.example.bcm.HalvingOnManifolds;
  provides io.bcm.api.ManifoldProvider with
      com.example.bcm.EllipsesProvider;
  provides io.bcm.api.SecondOrderOracle with
      com.example.bcm.PowerOracle;
  provides io.bcm.problems.io.FileFormat with
      com.example.bcm.ArrowFormat;
}
