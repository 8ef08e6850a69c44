package dev.pilcd.kg057.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.sim.Board;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedDpiTest {
  private static final String FB0 = "sys/class/graphics/fb0";

  @TempDir Path directory;
  private final Board board = new Board();

  @ParameterizedTest
  @CsvSource({"PI_3, 2048", "PI_4, 7680", "PI_5, 4096"})
  void aModeThatIsTooTallGetsNoBuffer(DpiModel model, int most) {
    try (var fits = SimulatedDpi.attach(board, directory.resolve("fits"), model, most);
        var over = SimulatedDpi.attach(board, directory.resolve("over"), model, most + 1)) {
      board.clock().advance(Duration.ofMillis(2));
      assertThat(directory.resolve("fits/" + FB0 + "/virtual_size")).hasContent("88," + most);
      assertThat(directory.resolve("over/" + FB0)).doesNotExist();
      assertThat(over.startDesktop()).isFalse();
      assertThat(fits.startDesktop()).isTrue();
    }
  }

  @Test
  void theTallModeEndsOnlyAfterAllItsLines() throws IOException {
    try (var output = SimulatedDpi.attach(board, directory, DpiModel.PI_5, 3597)) {
      Files.writeString(directory.resolve(FB0 + "/blank"), "0");
      board.clock().advance(Duration.ofMillis(1));
      Files.writeString(directory.resolve(FB0 + "/blank"), "4");
      board.clock().advance(Duration.ofMillis(38));
      assertThat(output.isRunning()).isTrue();
      board.clock().advance(Duration.ofMillis(1));
      assertThat(output.isRunning()).isFalse();
    }
  }
}
