package dev.pilcd.sim.pigpiod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.bus.pigpiod.DeadManText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Debian's clients, from pigpio-tools and python3-pigpio, drive the daemon over its socket. */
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

  /** Holds the switch for five periods of 20 ms, and leaves. The daemon's own delay paces it. */
  private static final String HOLDER =
      """
      import sys, pigpio
      pi = pigpio.pi(sys.argv[1], int(sys.argv[2]))
      def wait(millis):
          pigpio._pigpio_command(pi.sl, pigpio._PI_CMD_MILLI, millis, 0)
      pi.write(4, 1)
      script = pi.store_script(sys.argv[3].encode())
      print(script, pi.script_status(script)[0] == pigpio.PI_SCRIPT_INITING)
      wait(1)
      pi.run_script(script, [int(word) for word in sys.argv[4].split()])
      for beat in range(10):
          wait(10)
          pi.update_script(script, [beat])
      print(pi.script_status(script), pi.read(4))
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

  @Test
  void pigsRunsTheDeadManScript() throws Exception {
    requireInstalled(PIGS);
    probe.board().clock().followWallClock(false);
    assertThat(pigs("w 4 1 proc " + DeadManText.SCRIPT)).containsExactly("0");
    assertThat(pigs("mils 1 procr 0 " + DeadManText.PARAMETERS + " mils 15 procu 0 8 mils 15 r 4"))
        .containsExactly("1");
    assertThat(pigs("mils 15 r 4 procp 0"))
        .containsExactly("0", "2 8 1884046148 7 16 4 5000 1 8 0 0");
    assertThat(pigs("procs 0 procd 0 procp 0")).contains("-48", "ERROR: unknown script id");
  }

  @Test
  void theDeadManScriptFiresAfterPythonHasLeft() throws Exception {
    requireInstalled(PYTHON_MODULE);
    probe.board().clock().followWallClock(false);
    String port = Integer.toString(daemon.port());
    assertThat(
            run(
                PYTHON,
                "-c",
                HOLDER,
                daemon.host(),
                port,
                DeadManText.SCRIPT,
                DeadManText.PARAMETERS))
        .containsExactly("0 True", "(2, (9, 1884046148, 7, 16, 4, 5000, 0, 0, 0, 0)) 1");
    probe.board().clock().delay(26_000_000);
    assertThat(probe.board().levels() & (1 << 4)).isZero();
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
