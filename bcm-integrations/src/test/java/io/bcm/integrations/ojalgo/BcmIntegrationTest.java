package io.bcm.integrations.ojalgo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.problems.SearchOptions;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterTry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.State;

class BcmIntegrationTest {
  private static final int SIZE = 7;

  private static ExpressionsBasedModel model(long seed) {
    Random random = new Random(seed);
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (int k = 0; k < SIZE; k++) {
      model.newVariable("x" + k).binary().weight(random.nextInt(-5, 6));
    }
    model.getVariable(0).level(1);
    Expression products = model.newExpression("products").weight(2);
    Expression load =
        model.newExpression("load").lower(random.nextInt(12)).upper(12 + random.nextInt(3));
    for (int k = 0; k < SIZE; k++) {
      products.set(
          k, random.nextInt(SIZE), random.nextLong(1, 9) * (random.nextBoolean() ? 1 : -1));
      load.set(k, random.nextInt(1, 7));
    }
    return model;
  }

  @AfterTry
  void forgetTheIntegration() {
    ExpressionsBasedModel.clearIntegrations();
  }

  @AfterEach
  void forgetAnyOrderedSet() {
    forgetTheIntegration();
    ExpressionsBasedModel.clearPresolvers();
    ExpressionsBasedModel.resetPresolvers();
  }

  @Property(tries = 100, seed = "1")
  void theOptimumIsThatOfBruteForceInOjAlgosOwnArithmetic(
      @ForAll long seed, @ForAll boolean maximizes) {
    ExpressionsBasedModel plain = model(seed);
    double best = Double.NEGATIVE_INFINITY;
    for (int bits = 0; bits < 1 << SIZE; bits++) {
      int all = bits;
      Optimisation.Result point =
          Optimisation.Result.of(
              Optimisation.State.UNEXPLORED,
              IntStream.range(0, SIZE).mapToDouble(k -> (all >> k) & 1).toArray());
      best =
          plain.validate(point)
              ? Math.max(
                  best, (maximizes ? 1 : -1) * plain.objective().evaluate(point).doubleValue())
              : best;
    }
    ExpressionsBasedModel.addIntegration(BcmIntegration.exact());
    Optimisation.Result result = maximizes ? model(seed).maximise() : model(seed).minimise();
    assertThat(result.getState().isOptimal()).isEqualTo(Double.isFinite(best));
    assertThat(Double.isFinite(best) ? (maximizes ? 1 : -1) * result.getValue() : best)
        .isCloseTo(best, within(0.0));
  }

  @Test
  void otherModelsAreDeclined() {
    List<Consumer<ExpressionsBasedModel>> changes =
        List.of(
            model -> model.newVariable("continuous").lower(0).upper(1).weight(1),
            model -> model.getVariable(1).upper(BigDecimal.TEN),
            model -> model.getExpression("load").set(1, 2, 1),
            model -> model.removeExpression("products"),
            model -> model.relax(true),
            model -> model.addSpecialOrderedSet(model.getVariables().subList(1, 4), 0, 2));
    assertThat(BcmIntegration.exact().isCapable(model(1))).isTrue();
    for (Consumer<ExpressionsBasedModel> change : changes) {
      ExpressionsBasedModel model = model(1);
      change.accept(model);
      assertThat(BcmIntegration.exact().isCapable(model)).isFalse();
    }
  }

  @Test
  void withoutAProofTheStateIsOnlyFeasible() {
    ExpressionsBasedModel model = dense(40);
    assertThat(BcmIntegration.heuristic(SearchOptions.defaults()).build(model).solve().getState())
        .isEqualTo(Optimisation.State.FEASIBLE);
    model.options.time_abort = 0;
    assertThat(BcmIntegration.exact().build(model).solve().getState())
        .isEqualTo(Optimisation.State.FEASIBLE);
  }

  private static ExpressionsBasedModel dense(int size) {
    Random random = new Random(1);
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression products = model.newExpression("products").weight(1);
    for (int row = 0; row < size; row++) {
      model.newVariable("x" + row).binary();
      for (int column = 0; column <= row; column++) {
        products.set(row, column, random.nextInt(-99, 100));
      }
    }
    return model;
  }

  /** The sum misses its level by a share that is within the tolerance of 1e-11, or is not. */
  @ParameterizedTest
  @CsvSource({
    "0.333333333333, true",
    "0.33333333334, false",
    "0.333333333334, true",
    "0.3333333333, false"
  })
  void aConstraintHoldsJustWhereOjAlgoSaysSo(BigDecimal third, boolean feasible) {
    ExpressionsBasedModel model = dense(5);
    Expression thirds = model.newExpression("SOSNOWIEC").level(1);
    model.getVariables().forEach(variable -> thirds.set(variable, third));
    assertThat(model.validate(Optimisation.Result.of(State.UNEXPLORED, 1, 1, 1, 0, 0)))
        .isEqualTo(feasible);
    assertThat(BcmIntegration.exact().build(model).solve().getState())
        .isEqualTo(feasible ? State.OPTIMAL : State.INFEASIBLE);
  }

  @Test
  void aConstraintThatWasRedundantHoldsOnceItIsTightened() {
    ExpressionsBasedModel.addIntegration(BcmIntegration.exact());
    ExpressionsBasedModel model = dense(8);
    Expression count = model.newExpression("count").upper(8);
    model.getVariables().forEach(variable -> count.set(variable, 1));
    model.minimise();
    count.upper(1);
    assertThat(count.evaluate(model.minimise())).isEqualByComparingTo("1");
  }

  @Test
  void limitsOnIterationsAndTheTimeThatSufficesLeaveAnAssignment() {
    ExpressionsBasedModel model = dense(250);
    model.options.iterations_abort = 0;
    assertThat(BcmIntegration.exact().build(model).solve().getState()).isEqualTo(State.FEASIBLE);
    model.options.iterations_abort = Integer.MAX_VALUE;
    model.options.time_suffice = 0;
    Expression half = model.newExpression("half").level(1003);
    model.getVariables().forEach(variable -> half.set(variable, 1 + model.indexOf(variable) % 17));
    for (BcmIntegration integration :
        List.of(BcmIntegration.exact(), BcmIntegration.heuristic(SearchOptions.defaults()))) {
      assertThat(integration.build(model).solve().getState()).isEqualTo(State.FEASIBLE);
    }
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }
}
