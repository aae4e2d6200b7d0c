package io.bcm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class PluginsTest {
  @TempDir Path folder;

  public static class Good implements SolverProvider {
    @Override
    public String name() {
      return "Good";
    }

    @Override
    public Solver create(SolverOptions options) {
      throw new UnsupportedOperationException();
    }
  }

  public static class Namesake extends Good {}

  public static class Other extends Good {
    @Override
    public String name() {
      return "other";
    }
  }

  public static class Throwing extends Good {
    public Throwing() {
      throw new IllegalStateException("no licence");
    }
  }

  private Plugins<SolverProvider> load(String... classes) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.write(services.resolve(SolverProvider.class.getName()), List.of(classes));
    Files.writeString(folder.resolve("Garbled.class"), "not a class");
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      return Plugins.load(SolverProvider.class, loader);
    }
  }

  @Test
  void brokenPluginsAreNamedAndHideNothing() throws IOException {
    Plugins<SolverProvider> plugins =
        load("no.Such", "Garbled", Throwing.class.getName(), Good.class.getName());
    assertThat(plugins.get("GOOD")).isInstanceOf(Good.class);
    assertThat(plugins.problems()).hasSize(3);
    assertThatThrownBy(() -> plugins.get("nope"))
        .hasMessageContainingAll("'nope'", "known: good", "no.Such", "Garbled", "no licence");
  }

  @Test
  void aNameClaimedTwiceIsAnErrorThatSparesTheOthers() throws IOException {
    Plugins<SolverProvider> plugins =
        load(Good.class.getName(), Namesake.class.getName(), Other.class.getName());
    assertThatThrownBy(() -> plugins.get("good")).hasMessageContainingAll("$Good", "$Namesake");
    assertThat(plugins.all()).extracting(Plugin::name).containsExactly("other");
  }
}
