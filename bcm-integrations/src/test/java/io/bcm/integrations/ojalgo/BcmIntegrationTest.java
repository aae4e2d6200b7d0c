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
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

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
            model -> model.options.iterations_abort = 5);
    assertThat(BcmIntegration.exact().isCapable(model(1))).isTrue();
    for (Consumer<ExpressionsBasedModel> change : changes) {
      ExpressionsBasedModel model = model(1);
      change.accept(model);
      assertThat(BcmIntegration.exact().isCapable(model)).isFalse();
    }
  }

  @Test
  void withoutAProofTheStateIsOnlyFeasible() {
    Random random = new Random(1);
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression products = model.newExpression("products").weight(1);
    for (int row = 0; row < 40; row++) {
      model.newVariable("x" + row).binary();
      for (int column = 0; column <= row; column++) {
        products.set(row, column, random.nextInt(-99, 100));
      }
    }
    assertThat(BcmIntegration.heuristic(SearchOptions.defaults()).build(model).solve().getState())
        .isEqualTo(Optimisation.State.FEASIBLE);
    model.options.time_abort = 0;
    assertThat(BcmIntegration.exact().build(model).solve().getState())
        .isEqualTo(Optimisation.State.FEASIBLE);
  }
}
