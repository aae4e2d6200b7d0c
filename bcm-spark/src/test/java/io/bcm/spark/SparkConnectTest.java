package io.bcm.spark;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;

import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class SparkConnectTest {
  @Test
  void aSessionThatIsNotClassicIsRefusedByName() {
    assertThatThrownBy(() -> SparkMaxCut.requireClassic(mock(SparkSession.class)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Spark Connect");
  }
}
