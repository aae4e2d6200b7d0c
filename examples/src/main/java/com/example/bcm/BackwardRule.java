package com.example.bcm;

import io.bcm.api.SelectionRule;
import java.util.random.RandomGenerator;

/** A plugin: the rows from the last to the first. */
public final class BackwardRule implements SelectionRule {
  @Override
  public String name() {
    return "backward";
  }

  @Override
  public Selector start(int blocks, RandomGenerator random) {
    int[] last = {0};
    return () -> last[0] = (last[0] + blocks - 1) % blocks;
  }
}
