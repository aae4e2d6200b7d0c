package io.bcm.core.internal.coordinate;

import io.bcm.api.SelectionRule;
import io.bcm.api.internal.Csr;
import io.bcm.core.internal.state.BuiltIn;
import java.util.random.RandomGenerator;

/** The five selection rules of the paper. */
public final class Rules {
  private Rules() {}

  static int next(SelectionRule.Selector selector, int blocks) {
    int block = selector.next();
    if (block < 0 || block >= blocks) {
      throw new IllegalStateException(
          selector.getClass().getName() + " chose block " + block + " of " + blocks);
    }
    return block;
  }

  /** The rules have no state, so two of one kind are equal. */
  private abstract static class Rule extends BuiltIn implements SelectionRule {
    Rule(String name, String description) {
      super(name, description);
    }
  }

  /** The rule {@code cyclic}. */
  public static final class Cyclic extends Rule {
    public Cyclic() {
      super("cyclic", "the rows in turn");
    }

    @Override
    public Selector start(int blocks, RandomGenerator random) {
      int[] last = {-1};
      return () -> last[0] = (last[0] + 1) % blocks;
    }
  }

  /** The rule {@code permutation}. */
  public static final class Permutation extends Rule {
    public Permutation() {
      super("permutation", "every row once an epoch, in a new random order");
    }

    @Override
    public Selector start(int blocks, RandomGenerator random) {
      int[] order = Csr.identity(blocks);
      int[] left = {blocks};
      return () -> {
        int drawn = random.nextInt(left[0]);
        int block = order[drawn];
        order[drawn] = order[--left[0]];
        order[left[0]] = block;
        left[0] = left[0] == 0 ? blocks : left[0];
        return block;
      };
    }
  }

  /** The rule {@code uniform}. */
  public static final class Uniform extends Rule {
    public Uniform() {
      super("uniform", "a row drawn uniformly");
    }

    @Override
    public Selector start(int blocks, RandomGenerator random) {
      return () -> random.nextInt(blocks);
    }
  }

  /** The rule {@code importance}. */
  public static final class Importance extends Rule {
    public Importance() {
      super("importance", "a row drawn in proportion to the norm of its field");
    }

    @Override
    public Selector start(int blocks, RandomGenerator random) {
      return new SumTree(blocks, random);
    }

    @Override
    public boolean needsScores() {
      return true;
    }
  }

  /** The rule {@code greedy}. */
  public static final class Greedy extends Rule {
    public Greedy() {
      super("greedy", "the row whose step gains most");
    }

    @Override
    public Selector start(int blocks, RandomGenerator random) {
      return new GainHeap(blocks);
    }

    @Override
    public boolean needsScores() {
      return true;
    }
  }
}
