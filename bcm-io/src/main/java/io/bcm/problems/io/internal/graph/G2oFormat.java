package io.bcm.problems.io.internal.graph;

import io.bcm.api.internal.Require;
import io.bcm.problems.Rotation;
import io.bcm.problems.Synchronization;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.format.Remarks;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Pose graphs of g2o and TORO. Only the rotations of their edges count, each with the weight 1 or
 * with one from its information matrix.
 */
public final class G2oFormat extends Format {
  /**
   * The kinds of edge. Their fields are the tag, two ids, the measurement, and one triangle of the
   * information matrix.
   */
  private enum Edge {
    G2O_PLANAR("EDGE_SE2", 6, 3),
    G2O_SPATIAL("EDGE_SE3:QUAT", 10, 6),
    TORO_PLANAR("EDGE2", 6, 3),
    TORO_SPATIAL("EDGE3", 9, 6);

    final String tag;
    final int measured;
    final int order;
    final int fields;

    Edge(String tag, int measured, int order) {
      this.tag = tag;
      this.measured = measured;
      this.order = order;
      fields = measured + order * (order + 1) / 2;
    }
  }

  private static final List<String> VERTICES =
      List.of("VERTEX_SE2", "VERTEX_SE3:QUAT", "VERTEX2", "VERTEX3");

  public G2oFormat() {
    super("g2o", "a pose graph of g2o or TORO", Synchronization.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    for (Preview.Row row : preview.data) {
      if ((row.word(0).startsWith("edge_se")
              || row.word(0).startsWith("vertex_se")
              || (file.wanted() == Synchronization.class
                  && row.word(0).matches("(edge|vertex)[23]")))
          && row.count > 4) {
        return Fit.CERTAIN;
      }
    }
    return file.hasExtension("g2o") ? Fit.NAMED : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    Lines lines = file.lines();
    Synchronization.Builder problem = Synchronization.builder();
    Map<String, Integer> skipped = new TreeMap<>();
    boolean any = false;
    boolean informed = file.options().informationWeights();
    file.remarks().heed(Remarks.Choice.INFORMATION);
    while (lines.nextData("#%")) {
      int fields = lines.split(2);
      Edge edge =
          Stream.of(Edge.values())
              .filter(kind -> lines.isWord(0, kind.tag))
              .findFirst()
              .orElse(null);
      if (edge != null) {
        if (fields != edge.measured || informed) {
          lines.splitExactly(
              edge.fields,
              "two poses and "
                  + (edge.fields - 3)
                  + " numbers: the measurement and its information matrix");
        }
        problem.addMeasurement(
            lines.text(1),
            lines.text(2),
            rotation(lines, edge),
            informed ? precision(lines, edge) : 1);
        if (!informed && fields > edge.measured && !isIdentity(lines, edge)) {
          file.warn(
              "the information matrices were left out, so every measurement has the weight 1 (ReadOptions.withInformationWeights(true) uses them)");
        }
        any = true;
      } else if (fields > 1 && VERTICES.stream().anyMatch(tag -> lines.isWord(0, tag))) {
        problem.addPose(lines.text(1));
      } else if (fields > 0) {
        String tag = Lines.quote(lines.raw(0));
        skipped.merge(
            skipped.size() < 8 || skipped.containsKey(tag) ? tag : "others", 1, Integer::sum);
      }
    }
    if (!any) {
      throw lines.endOfFile("an EDGE_SE2, EDGE_SE3:QUAT, EDGE2 or EDGE3 record");
    } else if (!skipped.isEmpty()) {
      file.warn(
          "other records were left out: "
              + skipped.entrySet().stream()
                  .map(entry -> entry.getValue() + " " + entry.getKey())
                  .collect(Collectors.joining(", ")));
    }
    return problem.build();
  }

  private static Rotation rotation(Lines lines, Edge edge) throws InputException {
    return switch (edge) {
      case G2O_PLANAR, TORO_PLANAR -> Rotation.ofAngle(lines.real(5, "an angle"));
      case G2O_SPATIAL ->
          Rotation.ofQuaternion(
              lines.real(6, "qx"), lines.real(7, "qy"), lines.real(8, "qz"), lines.real(9, "qw"));
      case TORO_SPATIAL -> {
        double roll = lines.real(6, "a roll") / 2;
        double pitch = lines.real(7, "a pitch") / 2;
        double yaw = lines.real(8, "a yaw") / 2;
        yield Rotation.ofQuaternion(0, 0, Math.sin(yaw), Math.cos(yaw))
            .times(Rotation.ofQuaternion(0, Math.sin(pitch), 0, Math.cos(pitch)))
            .times(Rotation.ofQuaternion(Math.sin(roll), 0, 0, Math.cos(roll)));
      }
    };
  }

  /**
   * TORO's planar order is xx, xy, yy, θθ, xθ, yθ. Other tools write g2o's under that tag, which
   * has a 0 in the place of yy.
   */
  private static boolean hasTorosOrder(Lines lines, Edge edge) {
    return edge == Edge.TORO_PLANAR
        && lines.value(edge.measured + 2) > 0
        && lines.value(edge.measured + 5) < lines.value(edge.measured + 3);
  }

  private static boolean isIdentity(Lines lines, Edge edge) {
    if (hasTorosOrder(lines, edge)) {
      return Arrays.equals(
          IntStream.range(edge.measured, edge.fields).mapToDouble(lines::value).toArray(),
          new double[] {1, 0, 1, 1, 0, 0});
    }
    int order = edge.order;
    int field = edge.measured;
    for (int row = 0; row < order; row++) {
      for (int column = row; column < order; column++) {
        if (lines.value(field++) != (row == column ? 1 : 0)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Returns SE-Sync's κ, the isotropic precision of the rotation: in the plane the angle's own
   * entry, and in space 3 / (2 tr Ω⁻¹) for the rotation's block Ω, the last six numbers.
   */
  private static double precision(Lines lines, Edge edge) throws InputException {
    String what = "an entry of the information matrix";
    if (edge.order == 3) {
      double precision = lines.real(edge.fields - (hasTorosOrder(lines, edge) ? 3 : 1), what);
      Require.that(precision > 0, "the information on the angle is not positive");
      return precision;
    }
    double xx = lines.real(edge.fields - 6, what);
    double xy = lines.real(edge.fields - 5, what);
    double xz = lines.real(edge.fields - 4, what);
    double yy = lines.real(edge.fields - 3, what);
    double yz = lines.real(edge.fields - 2, what);
    double zz = lines.real(edge.fields - 1, what);
    double determinant =
        xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
    Require.that(
        xx > 0 && xx * yy > xy * xy && determinant > 0,
        "the information on the rotation is not positive definite");
    double minors = (yy * zz - yz * yz) + (xx * zz - xz * xz) + (xx * yy - xy * xy);
    return 3 * determinant / (2 * minors);
  }
}
