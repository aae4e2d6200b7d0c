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
  /** The methods of {@code auto}: first-order steps, and two finishes that factor a matrix. */
  public enum Method {
    FIRST_ORDER,
    SPECTRAL,
    SPLITTING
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

  /** The share of its price for which a finish runs before it is judged. */
  private static final double TRIAL_SHARE = 0.5;

  private static final List<Method> FINISHES = List.of(Method.SPECTRAL, Method.SPLITTING);

  private final Map<Method, Double> setbacks = new EnumMap<>(Method.class);
  private Method method = Method.FIRST_ORDER;
  private Pace pace;
  private double trialWork;

  /** The price of the finish in use, its setback included. */
  private double price;

  private boolean stalledBefore;

  /** Until first-order steps have a trend, they are taken to make no progress. */
  private Pace.Trend ofFirstOrder = new Pace.Trend(1, 0, 0);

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
    if (method == Method.FIRST_ORDER) {
      ofFirstOrder = trend;
    } else if (!isNearlyDone(trend, shortfall) && losesToFirstOrder(trend)) {
      abandonFinish(now.work());
      return method;
    }
    // A finish that beats first-order steps gets its whole price before another is tried.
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

  /** Compares a finish with what first-order steps would be doing by now, had they gone on. */
  private boolean losesToFirstOrder(Pace.Trend finish) {
    return finish.gainRateAfter(0) <= ofFirstOrder.gainRateAfter(finish.work())
        && finish.convergenceAfter(0) <= ofFirstOrder.convergenceAfter(finish.work());
  }

  /**
   * Returns the method to use after a stall, or the same if there is none left. First-order steps
   * that are too short to count may be crawling, so they are followed by a finish, once.
   */
  public Method afterStall(double work, Prices prices) {
    if (method != Method.FIRST_ORDER) {
      abandonFinish(work);
    } else if (!stalledBefore) {
      stalledBefore = true;
      changeToCheapest(HORIZON * work, work, prices);
    }
    return method;
  }

  /** Goes back to first-order steps. */
  public void abandonFinish(double work) {
    change(Method.FIRST_ORDER, work, 0);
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
    trialWork = TRIAL_SHARE * itsPrice;
    pace = new Pace(work);
  }
}
