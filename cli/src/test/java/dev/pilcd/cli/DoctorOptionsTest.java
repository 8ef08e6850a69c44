package dev.pilcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorOptionsTest {
  @TempDir Path root;

  @Test
  void asksTheDaemonThatIsNamed() {
    try (var daemon = SimulatedPigpiod.start(new Board())) {
      String address = daemon.host() + ":" + daemon.port();
      assertThat(Run.of("doctor", "--root", root, "--pigpiod", address).succeeded().out())
          .contains("not a Raspberry Pi", "Version 79 answers", "--bus pigpiod:" + address);
    }
  }

  @Test
  void refusesWrongOptions() {
    Run.of("doctor", "--root", root.resolve("none")).failed(2, "is not a directory");
    Run.of("doctor", "--root", root, "--scan-i2c").failed(2, "opens no device");
    Run.of("doctor", "--root", root, "--pigpiod", "a b").failed(2, "is not a host");
  }
}
