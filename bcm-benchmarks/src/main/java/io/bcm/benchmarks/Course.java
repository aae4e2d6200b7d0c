package io.bcm.benchmarks;

import io.bcm.api.SdpProblem;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The value of one run after each epoch, and the time then. */
record Course(List<Double> seconds, List<Double> values) {
  /** Runs without certificates until a limit, or until the gradient has all but vanished. */
  static Course of(String solver, SdpProblem problem, SolverOptions options) {
    Course course = new Course(new ArrayList<>(), new ArrayList<>());
    long[] began = {0};
    Bcm.solver(
            solver,
            options
                .withGradientTolerance(1e-7)
                .withListener(
                    progress -> {
                      began[0] = progress.epoch() == 0 ? System.nanoTime() : began[0];
                      course.seconds.add((System.nanoTime() - began[0]) / 1e9);
                      course.values.add(progress.value());
                    }))
        .solve(problem);
    return course;
  }

  double last() {
    return values.get(values.size() - 1);
  }

  double afterEpochs(double epochs) {
    return values.get((int) Math.min(epochs, values.size() - 1));
  }

  double afterSeconds(double time) {
    int found = Collections.binarySearch(seconds, time);
    return values.get(found >= 0 ? found : Math.max(0, -found - 2));
  }
}
