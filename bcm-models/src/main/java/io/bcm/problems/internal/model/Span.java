package io.bcm.problems.internal.model;

/**
 * What an objective's terms show by themselves. A term's <i>loss</i> is the distance between its
 * two values.
 *
 * @param ceiling the signed objective if every term had its better value, which is a bound
 * @param leastLoss the least that is not 0
 * @param greatestLoss 0 if the objective is constant
 */
public record Span(double ceiling, double leastLoss, double greatestLoss, Step step) {
  static Span of(Terms terms, int sign) {
    Survey survey = new Survey(sign);
    survey.ceiling.add(sign * terms.constant());
    terms.forEach(survey);
    Step step = survey.decimals.toStep();
    return new Span(
        survey.ceiling.value(),
        survey.least,
        survey.greatest,
        step.exists() ? step : Step.commonUnitOf(terms, survey.least));
  }

  private static final class Survey implements Terms.Visitor {
    final ExactSum ceiling = new ExactSum();
    final Step.Decimals decimals = new Step.Decimals();
    double least = Double.POSITIVE_INFINITY;
    double greatest;
    private final int sign;

    Survey(int sign) {
      this.sign = sign;
    }

    @Override
    public void term(int first, int second, int pairs, double inside, double outside) {
      ceiling.add(Math.max(sign * inside, sign * outside));
      double loss = Math.abs(inside - outside);
      if (loss > 0) {
        least = Math.min(least, loss);
        greatest = Math.max(greatest, loss);
        decimals.add(loss);
      }
    }
  }
}
