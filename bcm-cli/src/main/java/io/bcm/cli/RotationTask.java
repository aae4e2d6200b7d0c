package io.bcm.cli;

import io.bcm.api.SdpResult;
import io.bcm.cli.text.Text;
import io.bcm.problems.Rotation;
import io.bcm.problems.Synchronization;
import io.bcm.problems.SynchronizationSolution;
import io.bcm.problems.io.Loaded;
import java.util.List;
import java.util.Map;

/** A problem whose answer is a rotation for each pose. */
final class RotationTask extends Task {
  private final Synchronization problem;

  RotationTask(Loaded<?> loaded, Synchronization problem) {
    super(
        loaded,
        Text.count(problem.names().size(), "pose", "poses") + " in " + problem.dimension() + "-D",
        problem.relaxation());
    this.problem = problem;
  }

  @Override
  List<String> names() {
    return problem.names();
  }

  @Override
  Answer answer(SdpResult result) {
    SynchronizationSolution solution = problem.round(result);
    List<Rotation> rotations = List.copyOf(solution.rotations().values());
    boolean planar = problem.dimension() == 2;
    return new Answer(
        result,
        "Rotation cost",
        solution.objective(),
        solution.bound(),
        Map.of(),
        planar ? "pose,angle" : "pose,qx,qy,qz,qw",
        pose ->
            planar
                ? Csv.numbers(rotations.get(pose).angle())
                : Csv.numbers(rotations.get(pose).quaternion()),
        pose ->
            planar
                ? rotations.get(pose).angle()
                : 2 * Math.acos(Math.min(1, Math.abs(rotations.get(pose).quaternion()[3]))));
  }
}
