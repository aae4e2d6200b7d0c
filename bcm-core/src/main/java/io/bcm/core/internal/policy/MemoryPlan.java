package io.bcm.core.internal.policy;

import io.bcm.api.internal.Log;
import io.bcm.api.internal.Memory;
import java.util.OptionalLong;

/**
 * The memory that a solve may use, and what its parts hold. It goes by estimates and not by the
 * heap's state, so that a solve decides the same in every run.
 */
public final class MemoryPlan {
  private static final double MEGABYTE = 1 << 20;

  private final double budget;
  private final double heldByCaller;
  private final boolean limitedByCaller;
  private double held;
  private boolean hasWarned;

  /**
   * Plans within a heap.
   *
   * @param heldByCaller the bytes of that heap that the problem is likely to take
   * @param limit the most bytes that the caller allows besides
   */
  public MemoryPlan(double heapBytes, double heldByCaller, OptionalLong limit) {
    this.heldByCaller = heldByCaller;
    limitedByCaller = limit.isPresent() && limit.getAsLong() < heapBytes - heldByCaller;
    budget = limitedByCaller ? limit.getAsLong() : heapBytes - heldByCaller;
  }

  /** One part's memory, which can grow and shrink. */
  public final class Account {
    private double bytes;

    private Account() {}

    /** Returns whether this part could hold so many bytes in all. */
    public boolean allows(double total) {
      return total - bytes <= spareBytes();
    }

    /** Returns the same for something that only saves time, and warns once if it does not fit. */
    public boolean allowsSpeedUp(double total, String what) {
      boolean allowed = allows(total);
      if (!allowed && !hasWarned) {
        hasWarned = true;
        Log.warn("the solve will be slower: " + shortage(held - bytes + total, what));
      }
      return allowed;
    }

    public double bytes() {
      return bytes;
    }

    public void hold(double total) {
      held += total - bytes;
      bytes = total;
    }

    /** Holds so many bytes, or refuses with an {@link IllegalArgumentException} that says why. */
    public void require(double total, String what) {
      if (!allows(total)) {
        throw new IllegalArgumentException(shortage(held - bytes + total, what));
      }
      hold(total);
    }
  }

  public Account newAccount() {
    return new Account();
  }

  public double spareBytes() {
    return budget - held;
  }

  private String shortage(double bytes, String what) {
    return limitedByCaller
        ? what
            + " needs about "
            + (long) Math.ceil(bytes / MEGABYTE)
            + " MB of memory, but its memory limit is "
            + (long) budget
            + " bytes"
        : Memory.shortage(heldByCaller + bytes, what);
  }
}
