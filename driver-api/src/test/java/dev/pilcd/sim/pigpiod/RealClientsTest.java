package dev.pilcd.sim.pigpiod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pilcd.bus.mock.MockBus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Debian's clients, from pigpio-tools and python3-pigpio, drive the daemon on the wall clock. */
class RealClientsTest {
  private static final String PIGS = "/usr/bin/pigs";
  private static final String PYTHON = "/usr/bin/python3";
  private static final String PYTHON_MODULE = "/usr/lib/python3/dist-packages/pigpio.py";

  private static final String SCRIPT =
      """
      import sys, time, pigpio
      pi = pigpio.pi(sys.argv[1], int(sys.argv[2]))
      print(pi.connected, pi.get_pigpio_version(), hex(pi.get_hardware_revision()))
      pi.write(4, 0)
      pi.set_mode(5, pigpio.OUTPUT)
      pi.set_pull_up_down(6, pigpio.PUD_UP)
      print(pi.get_mode(4), pi.read(6), pi.read_bank_1())

      def blip(pin):
          return pi.wave_add_generic([pigpio.pulse(1 << pin, 0, 10), pigpio.pulse(0, 1 << pin, 10)])

      def finish():
          while pi.wave_tx_busy():
              time.sleep(0.001)

      pi.wave_clear()
      print(blip(4), pi.wave_get_micros(), pi.wave_get_cbs(), pi.wave_get_max_pulses())
      first = pi.wave_create()
      blip(5)
      second = pi.wave_create_and_pad(50)
      pi.wave_chain([255, 0, first, 255, 1, 44, 1, 255, 2, 100, 0, second])
      finish()
      print(pi.wave_send_using_mode(second, pigpio.WAVE_MODE_ONE_SHOT_SYNC))
      finish()
      print(pi.wave_tx_at() == pigpio.NO_TX_WAVE, pi.wave_delete(first))
      try:
          pi.wave_send_once(first)
      except pigpio.error as refusal:
          print(refusal.value)
      pi.stop()
      """;

  private final MockBus probe = new MockBus();
  private final SimulatedPigpiod daemon = SimulatedPigpiod.start(probe.board());

  @TempDir private Path folder;

  @AfterEach
  void closeAll() {
    daemon.close();
    probe.close();
  }

  @Test
  void pigsMovesPinsAndPlaysWaves() throws Exception {
    requireInstalled(PIGS);
    assertThat(pigs("pigpv m 4 w w 5 1 mg 5 r 5 bc1 32 br1"))
        .containsExactly("79", "1", "1", "00000000");
    assertThat(pigs("wvclr wvag 16 0 10 0 16 10 wvsm 0 wvcre")).containsExactly("2", "20", "0");
    assertThat(pigs("wvcha 255 0 0 255 1 30 0 mils 5 wvbsy wvtat")).containsExactly("0", "9999");
    assertThat(probe.pulses(4)).isEqualTo(30);
    assertThat(pigs("wvtxr 0")).containsExactly("5");
    assertThat(pigs("wvtat wvhlt wvdel 0")).containsExactly("0");
    assertThat(pigs("wvdel 0")).contains("-66", "ERROR: non existent wave id");
    assertThat(daemon.misuses()).isEmpty();
  }

  @Test
  void pythonMovesPinsAndPlaysWaves() throws Exception {
    requireInstalled(PYTHON_MODULE);
    assertThat(run(PYTHON, "-c", SCRIPT, daemon.host(), Integer.toString(daemon.port())))
        .containsExactly(
            "True 79 0xa02082",
            "1 1 64",
            "2 20 4 12000",
            "11918",
            "True 0",
            "non existent wave id");
    assertThat(probe.pulses(4)).isEqualTo(300);
    assertThat(probe.pulses(5)).isEqualTo(2);
    assertThat(daemon.misuses()).isEmpty();
  }

  private static void requireInstalled(String file) {
    boolean installed = Files.exists(Path.of(file));
    if ("true".equals(System.getenv("CI"))) {
      assertThat(installed).as("CI must install pigpio-tools and python3-pigpio").isTrue();
    }
    assumeTrue(installed, file + " is not installed");
  }

  private List<String> pigs(String commands) throws IOException, InterruptedException {
    return run((PIGS + " " + commands).split(" "));
  }

  private List<String> run(String... command) throws IOException, InterruptedException {
    Path output = folder.resolve("output.txt");
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("PIGPIO_ADDR", daemon.host());
    builder.environment().put("PIGPIO_PORT", Integer.toString(daemon.port()));
    Process client = builder.redirectOutput(output.toFile()).start();
    try {
      assertThat(client.waitFor(60, TimeUnit.SECONDS)).as("the client ends").isTrue();
      return Files.readAllLines(output);
    } finally {
      client.destroyForcibly();
    }
  }
}
