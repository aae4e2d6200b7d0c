package io.bcm.problems.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;

/** The good candidates of a search, which several threads share. */
final class Population {
  /** More would not be mixed through in the time that it took to find them. */
  static final int MOST_MEMBERS = 48;

  /** Mixing has stopped paying after this many fruitless offspring for each member. */
  private static final int FRUITLESS_PER_MEMBER = 2;

  /** The members that are kept when mixing is over, to be mixed with the next runs. */
  private static final int SURVIVORS = 8;

  private final List<Candidate> members = new ArrayList<>();
  private Candidate best;

  /** The offspring in a row that were no better than their best parent. */
  private int fruitless;

  Population(Candidate first) {
    best = first;
    members.add(first);
  }

  synchronized Candidate best() {
    return best;
  }

  /**
   * Adds a candidate, and drops the worst if there are too many. Returns whether it is the best.
   */
  synchronized boolean add(Candidate candidate) {
    members.add(candidate);
    if (members.size() > MOST_MEMBERS) {
      members.remove(Collections.max(members));
    }
    fruitless = 0;
    return improvesBest(candidate);
  }

  /** Returns up to so many distinct members at random. */
  synchronized List<Candidate> draw(int count, RandomGenerator random) {
    int drawn = Math.min(count, members.size());
    for (int k = 0; k < drawn; k++) {
      Collections.swap(members, k, random.nextInt(k, members.size()));
    }
    return new ArrayList<>(members.subList(0, drawn));
  }

  /**
   * Puts an offspring in the place of the parent that it resembles, so that the members stay
   * different. Returns whether it is the best.
   */
  synchronized boolean adopt(Offspring offspring, List<Candidate> parents) {
    int place = members.indexOf(offspring.nearestParent());
    if (place >= 0) {
      members.set(place, offspring.candidate());
    }
    fruitless = offspring.candidate().energy > Collections.min(parents).energy ? 0 : fruitless + 1;
    return improvesBest(offspring.candidate());
  }

  private boolean improvesBest(Candidate candidate) {
    Candidate before = best;
    best = best.orBetter(candidate);
    return best != before;
  }

  /** Returns whether mixing has stopped paying. */
  synchronized boolean isExhausted() {
    return fruitless > FRUITLESS_PER_MEMBER * members.size();
  }

  /** Makes room for new runs, if the members have no more to give each other. */
  synchronized void thinIfExhausted() {
    if (isExhausted() && members.size() > SURVIVORS) {
      Collections.sort(members);
      members.subList(SURVIVORS, members.size()).clear();
    }
  }
}
