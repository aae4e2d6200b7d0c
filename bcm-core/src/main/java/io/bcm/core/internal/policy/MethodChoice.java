package io.bcm.core.internal.policy;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses the method that should finish soonest, from progress per unit of counted work. The method
 * in use is forecast by its pace. A finish that is not in use has a price: the work that it usually
 * needs, raised each time that it was tried and left.
 */
public final class MethodChoice {
  /** The methods of {@code auto}: coordinate steps, and three second-order finishes. */
  public enum Method {
    COORDINATES(0),
    SPECTRAL(0.5),
    SPLITTING(0.5),
    /** With nothing to set up, trust regions show sooner whether they help. */
    TRUST_REGIONS(0.15);

    /** The share of its price for which a finish runs before it is judged. */
    private final double trialShare;

    Method(double trialShare) {
      this.trialShare = trialShare;
    }
  }

  /** The work that a finish usually needs. */
  @FunctionalInterface
  public interface Prices {
    /** Returns the price, or infinity if it is above a limit or the method cannot be used. */
    double priceOf(Method finish, double limit);
  }

  /** A forecast is trusted to this many times the work on which it rests. */
  private static final double HORIZON = 20;

  /** A finish must promise this many times less work, since its price is only a guess. */
  private static final double MARGIN = 1.5;

  /**
   * What is slow for one method is slow for all: a price rises by this many times the work spent.
   */
  private static final double HARDNESS = 2;

  /**
   * But by no more than this factor, or a slow method that always seems nearly done is never left.
   */
  private static final double MOST_HARDNESS = 2.5;

  /** The factor on the price of a finish that was left. It bounds what trials can waste. */
  private static final double SETBACK = 4;

  private static final List<Method> FINISHES =
      List.of(Method.SPECTRAL, Method.SPLITTING, Method.TRUST_REGIONS);

  private final Map<Method, Double> setbacks = new EnumMap<>(Method.class);
  private Method method = Method.COORDINATES;
  private Pace pace;
  private double trialWork;

  /** The price of the finish in use, its setback included. */
  private double price;

  private boolean stalledBefore;

  /** Until coordinate steps have a trend, they are taken to make no progress. */
  private Pace.Trend ofCoordinates = new Pace.Trend(1, 0, 0);

  public MethodChoice(double work) {
    pace = new Pace(work);
  }

  public Method method() {
    return method;
  }

  /**
   * Takes the state after an epoch, and returns the method for the next one.
   *
   * @param shortfall the factor by which the distance has yet to shrink
   */
  public Method review(Pace.Reading now, double shortfall, Prices prices) {
    Pace.Trend trend = pace.read(now) ? pace.trend().orElse(null) : null;
    if (trend == null || trend.work() < trialWork) {
      return method;
    }
    if (method == Method.COORDINATES) {
      ofCoordinates = trend;
    } else if (!isNearlyDone(trend, shortfall) && losesToCoordinates(trend)) {
      abandonFinish(now.work());
      return method;
    }
    // A finish that beats coordinate steps gets its whole price before another is tried.
    if (trend.work() >= price) {
      changeToCheapest(highestPriceWorthPaying(trend, shortfall), now.work(), prices);
    }
    return method;
  }

  private static double highestPriceWorthPaying(Pace.Trend trend, double shortfall) {
    double spent = trend.work();
    // Forecasts are hopeful, so a method is taken to need at least as much again as it has had.
    double remaining = Math.min(HORIZON * spent, Math.max(spent, trend.workToShrink(shortfall)));
    // On this problem a finish of price p likely needs min(p + HARDNESS · spent, MOST_HARDNESS ·
    // p).
    double mostWork = remaining / MARGIN;
    return Math.max(mostWork - HARDNESS * spent, mostWork / MOST_HARDNESS);
  }

  private void changeToCheapest(double limit, double work, Prices prices) {
    Method cheapest = method;
    double least = limit;
    for (Method finish : FINISHES) {
      double setback = setbacks.getOrDefault(finish, 1.0);
      double offer = finish == method ? least : setback * prices.priceOf(finish, least / setback);
      if (offer < least) {
        cheapest = finish;
        least = offer;
      }
    }
    if (cheapest != method) {
      change(cheapest, work, least);
    }
  }

  private static boolean isNearlyDone(Pace.Trend finish, double shortfall) {
    return finish.workToShrink(MARGIN * Math.max(1, shortfall)) < finish.work();
  }

  /** Compares a finish with what coordinate steps would be doing by now, had they gone on. */
  private boolean losesToCoordinates(Pace.Trend finish) {
    return finish.gainRateAfter(0) <= ofCoordinates.gainRateAfter(finish.work())
        && finish.convergenceAfter(0) <= ofCoordinates.convergenceAfter(finish.work());
  }

  /**
   * Returns the method to use after a stall, or the same if there is none left. Coordinate steps
   * that are too short to count may be crawling, so they are followed by a finish, once.
   */
  public Method afterStall(double work, Prices prices) {
    if (method != Method.COORDINATES) {
      abandonFinish(work);
    } else if (!stalledBefore) {
      stalledBefore = true;
      changeToCheapest(HORIZON * work, work, prices);
    }
    return method;
  }

  /** Goes back to coordinate steps. */
  public void abandonFinish(double work) {
    change(Method.COORDINATES, work, 0);
  }

  /** Starts measuring afresh, after the point was moved by other means. */
  public void restart(double work) {
    // The distance rises while new columns grow, so they get as long as the old ones had.
    trialWork = Math.max(trialWork, pace.spent(work));
    pace = new Pace(work);
  }

  private void change(Method next, double work, double itsPrice) {
    setbacks.put(method, SETBACK * setbacks.getOrDefault(method, 1.0));
    method = next;
    price = itsPrice;
    trialWork = next.trialShare * itsPrice;
    pace = new Pace(work);
  }
}
