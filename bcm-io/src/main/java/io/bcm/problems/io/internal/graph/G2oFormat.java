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
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * g2o pose graphs. Only the rotations of EDGE_SE2 and EDGE_SE3:QUAT count, each with the weight 1
 * or with one from its information matrix.
 */
public final class G2oFormat extends Format {
  /** The tag, two ids, the measurement, and one triangle of the information matrix. */
  private static final int PLANAR_FIELDS = 3 + 3 + 6;

  private static final int SPATIAL_FIELDS = 3 + 7 + 21;

  public G2oFormat() {
    super("g2o", "a pose graph", Synchronization.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    for (Preview.Row row : preview.data) {
      if ((row.word(0).startsWith("edge_se") || row.word(0).startsWith("vertex_se"))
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
      boolean planar = lines.isWord(0, "EDGE_SE2");
      if (planar || lines.isWord(0, "EDGE_SE3:QUAT")) {
        int full = planar ? PLANAR_FIELDS : SPATIAL_FIELDS;
        int measured = planar ? 6 : 10;
        if (fields != measured || informed) {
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
            informed ? precision(lines, planar) : 1);
        if (!informed && fields > measured && !isIdentity(lines, measured, planar ? 3 : 6)) {
          file.warn(
              "the information matrices were left out, so every measurement has the weight 1 (ReadOptions.withInformationWeights(true) uses them)");
        }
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

  private static boolean isIdentity(Lines lines, int first, int order) {
    int field = first;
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
  private static double precision(Lines lines, boolean planar) throws InputException {
    String what = "an entry of the information matrix";
    if (planar) {
      double precision = lines.real(PLANAR_FIELDS - 1, what);
      Require.that(precision > 0, "the information on the angle is not positive");
      return precision;
    }
    double xx = lines.real(SPATIAL_FIELDS - 6, what);
    double xy = lines.real(SPATIAL_FIELDS - 5, what);
    double xz = lines.real(SPATIAL_FIELDS - 4, what);
    double yy = lines.real(SPATIAL_FIELDS - 3, what);
    double yz = lines.real(SPATIAL_FIELDS - 2, what);
    double zz = lines.real(SPATIAL_FIELDS - 1, what);
    double determinant =
        xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
    Require.that(
        xx > 0 && xx * yy > xy * xy && determinant > 0,
        "the information on the rotation is not positive definite");
    double minors = (yy * zz - yz * yz) + (xx * zz - xz * xz) + (xx * yy - xy * xy);
    return 3 * determinant / (2 * minors);
  }
}
