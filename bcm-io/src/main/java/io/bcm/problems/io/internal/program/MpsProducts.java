package io.bcm.problems.io.internal.program;

import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;

/**
 * The entries of a symmetric Q in one section of an MPS file. QCMATRIX stands for xᵀQx, and the
 * others for half of that. QMATRIX and QCMATRIX list both triangles, and QUADOBJ and QSECTION one.
 */
record MpsProducts(OpenFile file, String section, Pairs entries, int variables) {
  void addTo(Program.Products products) throws InputException {
    int[] twins = entries.earliestTwins(variables);
    boolean[] isMirrored = new boolean[twins.length];
    int mirrored = 0;
    for (int entry = 0; entry < twins.length; entry++) {
      // SCIP writes a square in two halves, as it does a product.
      boolean isHalfOfSquare =
          section.equals("QCMATRIX") && entries.first(entry) == entries.second(entry);
      if (twins[entry] != entry && !isHalfOfSquare) {
        requireMirror(entry, twins[entry], isMirrored[twins[entry]]);
        isMirrored[twins[entry]] = true;
        isMirrored[entry] = true;
        mirrored += 2;
      }
    }
    if (listsBoth() && mirrored < entries.links()) {
      file.warn(
          section
              + " should list both triangles; an entry without its mirror image counts half, as in SCIP");
    } else if (!listsBoth() && mirrored > 0) {
      file.warn(
          section
              + " should list one triangle; an entry and its mirror image count once together, though SCIP and HiGHS would add them");
    }
    double scale = section.equals("QCMATRIX") ? 1 : 0.5;
    for (int entry = 0; entry < twins.length; entry++) {
      boolean standsForTwo =
          !listsBoth() && !isMirrored[entry] && entries.first(entry) != entries.second(entry);
      products.addProduct(
          entries.first(entry),
          entries.second(entry),
          (standsForTwo ? 2 : 1) * scale * entries.value(entry),
          entries.line(entry));
    }
  }

  private boolean listsBoth() {
    return section.endsWith("MATRIX");
  }

  private void requireMirror(int entry, int twin, boolean hasOne) throws InputException {
    if (hasOne || entries.first(entry) == entries.first(twin)) {
      throw file.error(
          entries.line(entry), "found the entry of line " + entries.line(twin) + " again");
    } else if (!listsBoth() && entries.value(entry) != entries.value(twin)) {
      throw file.error(
          entries.line(entry),
          "found another value for the mirror image of the entry on line "
              + entries.line(twin)
              + ", expected one triangle");
    }
  }
}
