package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Remembers which results and certificates BCM made, and for which problem. Anyone can construct
 * others.
 */
final class Provenance {
  /** Neither kind of key overrides equals, so they are found by identity. */
  private static final Map<Object, WeakReference<SdpProblem>> PROBLEMS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Provenance() {}

  static SdpResult vouch(SdpResult result, SdpProblem problem) {
    PROBLEMS.put(result, new WeakReference<>(problem));
    vouch(result.certificate(), problem);
    return result;
  }

  static Certificate vouch(Certificate certificate, SdpProblem problem) {
    PROBLEMS.put(certificate, new WeakReference<>(problem));
    return certificate;
  }

  static boolean isOf(Object made, SdpProblem problem) {
    WeakReference<SdpProblem> known = PROBLEMS.get(made);
    return known != null && known.refersTo(problem);
  }
}
