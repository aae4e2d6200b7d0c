package io.bcm.problems.internal.formats;

import io.bcm.problems.Rotation;
import io.bcm.problems.Synchronization;
import io.bcm.problems.io.InputException;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** g2o pose graphs. Only the rotations of EDGE_SE2 and EDGE_SE3:QUAT count, each with weight 1. */
public final class G2oFormat extends Format {
  /** The tag, two ids, the measurement, and one triangle of the information matrix. */
  private static final int PLANAR_FIELDS = 3 + 3 + 6;

  private static final int SPATIAL_FIELDS = 3 + 7 + 21;

  public G2oFormat() {
    super("g2o", "a pose graph", Synchronization.class);
  }

  @Override
  Fit fit(OpenFile file, Preview preview) {
    for (Preview.Row row : preview.data) {
      if ((row.word(0).startsWith("edge_se") || row.word(0).startsWith("vertex_se"))
          && row.count > 4) {
        return Fit.CERTAIN;
      }
    }
    return file.hasExtension("g2o") ? Fit.NAMED : Fit.NO;
  }

  @Override
  Object parse(OpenFile file, Class<?> type) throws IOException {
    Lines lines = file.lines();
    Synchronization.Builder problem = Synchronization.builder();
    Map<String, Integer> skipped = new TreeMap<>();
    boolean any = false;
    while (lines.nextData("#%")) {
      int fields = lines.split(2);
      boolean planar = lines.isWord(0, "EDGE_SE2");
      if (planar || lines.isWord(0, "EDGE_SE3:QUAT")) {
        int full = planar ? PLANAR_FIELDS : SPATIAL_FIELDS;
        if (fields != (planar ? 6 : 10)) {
          lines.splitExactly(
              full,
              "two poses and "
                  + (full - 3)
                  + " numbers: the measurement and its information matrix");
        }
        problem.addMeasurement(
            lines.text(1),
            lines.text(2),
            planar ? Rotation.ofAngle(lines.real(5, "an angle")) : quaternion(lines),
            1);
        any = true;
      } else if (fields > 1
          && (lines.isWord(0, "VERTEX_SE2") || lines.isWord(0, "VERTEX_SE3:QUAT"))) {
        problem.addPose(lines.text(1));
      } else if (fields > 0) {
        String tag = Lines.quote(lines.raw(0));
        skipped.merge(
            skipped.size() < 8 || skipped.containsKey(tag) ? tag : "others", 1, Integer::sum);
      }
    }
    if (!any) {
      throw lines.endOfFile("an EDGE_SE2 or EDGE_SE3:QUAT record");
    } else if (!skipped.isEmpty()) {
      file.warn(
          "other records were left out: "
              + skipped.entrySet().stream()
                  .map(entry -> entry.getValue() + " " + entry.getKey())
                  .collect(Collectors.joining(", ")));
    }
    return problem.build();
  }

  private static Rotation quaternion(Lines lines) throws InputException {
    return Rotation.ofQuaternion(
        lines.real(6, "qx"), lines.real(7, "qy"), lines.real(8, "qz"), lines.real(9, "qw"));
  }
}
