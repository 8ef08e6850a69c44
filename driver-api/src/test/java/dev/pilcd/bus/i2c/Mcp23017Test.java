package dev.pilcd.bus.i2c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.Sequence;
import dev.pilcd.error.ConnectionLostException;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.Device;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Mcp23017Test {
  private static final ExpanderSettings NAMED =
      ExpanderSettings.DEFAULT.withType(ExpanderType.MCP23017);
  private static final int BUTTONS = 0x1F;
  private static final int RED = 1 << 6;
  private static final int E = 1 << 13;
  private static final int RS = 1 << 15;

  private final Rig rig = new Rig(ExpanderType.MCP23017);

  private ExpanderBus open() {
    ExpanderBus bus = ExpanderBus.open(rig, NAMED);
    bus.claim(new LineRequest("test", PinMap.parse("red=6,e=13,rs=15"), 0, RED), () -> {});
    rig.forget();
    return bus;
  }

  private int register(int address) {
    rig.send("%02x".formatted(address));
    var value = new byte[1];
    rig.i2c.read(0x27, value, 1);
    return value[0] & 0xFF;
  }

  @Test
  void eachWriteIsAPairOfBytesToTheLatches() {
    ExpanderBus bus = open();

    bus.play(new Sequence().high(E | RS).low(E | RED));

    assertThat(rig.writes).endsWith("1440a00080");
    assertThat(rig.board.levels() & (RED | E | RS)).isEqualTo(RS);
    assertThat(bus.read(RS | E)).isEqualTo(RS);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 89, 91, 200, 250, 300})
  void aPauseIsKeptFromTheSecondPortToTheFirst(int micros) {
    ExpanderBus bus = open();

    bus.play(new Sequence().high(E).pause(micros * 1_000L).low(RED));

    assertThat(rig.times.get(1) - rig.times.get(0))
        .isBetween(micros * 1_000L, micros * 1_000L + 200_000);
  }

  @Test
  void buttonsAreLeftAsAnotherProgramSetsThemUpThroughFaultsAndClosing() {
    ExpanderBus bus = open();
    rig.send("0c5f");
    rig.send("021f");
    rig.i2c.nackOnce(8);

    assertThatThrownBy(() -> bus.write(E, E)).isInstanceOf(ConnectionLostException.class);
    bus.write(E, E);
    bus.close();

    assertThat(rig.board.hostOutputs()).isEqualTo(RED | E | RS);
    assertThat(register(0x0C) & register(0x02)).isEqualTo(BUTTONS);
    assertThat(register(0x0A)).as("IOCON").isZero();
  }

  @Test
  void aPowerCutIsRepairedBeforeAnyByteCanSpill() {
    ExpanderBus bus = open();
    rig.expander.powerCycle();

    bus.play(new Sequence().high(E).low(E).high(RS));

    assertThat(rig.board.hostOutputs()).isEqualTo(RED | E | RS);
    assertThat(rig.board.levels()).isEqualTo(RED | RS);
    assertThat(bus.reconnection().orElseThrow().losses()).isOne();
  }

  @Test
  void aChipThatWasLeftWithItsBanksApartIsUsedAllTheSame() {
    rig.send("0a80");

    open().write(RS, RS);

    assertThat(rig.board.levels()).isEqualTo(RED | RS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fresh", "floating", "banks apart", "closed", "killed"})
  void unlessItIsNamedNothingIsWrittenToIt(String past) {
    switch (past) {
      case "floating" -> rig.board.attach(new Hum(rig.board));
      case "banks apart" -> rig.send("0a80");
      case "closed" -> open().close();
      case "killed" -> open().reconnection().orElseThrow().check();
      default -> {}
    }
    rig.forget();

    for (var settings :
        List.of(
            ExpanderSettings.DEFAULT,
            NAMED.withType(ExpanderType.PCF8574),
            NAMED.withType(ExpanderType.MCP23008))) {
      assertThatThrownBy(() -> ExpanderBus.open(rig, settings))
          .hasMessageContaining("reads as an MCP23017");
    }
    assertThat(rig.writes).isEmpty();
  }

  /** Inputs with nothing on them read differently each time. */
  private static final class Hum extends Device {
    private final Random random = new Random(1);

    Hum(Board board) {
      super(board);
    }

    @Override
    protected void onRead(int lines) {
      drive(0xFFFF, random.nextInt());
    }
  }
}
