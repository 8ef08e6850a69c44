package dev.pilcd.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.fcd1621.Glass;
import dev.pilcd.fcd1621.Supply;
import dev.pilcd.fcd1621.sim.SimulatedFcd1621;
import dev.pilcd.hd44780.Backpack;
import dev.pilcd.hd44780.LcdModule;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import dev.pilcd.internal.text.OptionException;
import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.sim.SimulatedKg057;
import dev.pilcd.sim.Recording;
import dev.pilcd.sim.SimulatedChip;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayStressTest {
  private static final int ROUNDS = 200;
  private static final List<String> SPLINTERS =
      List.of(
          " ",
          "\n",
          "#",
          "#-",
          "$end",
          "$dumpoff ",
          "$dumpon ",
          "$var ",
          "$scope ",
          "$upscope $end ",
          "b",
          "bz ",
          "r1.5 ",
          "x",
          "z",
          "[7:4]",
          "[",
          "9999999999",
          "0",
          "1",
          "fs",
          ",",
          "\"",
          "e99",
          "=",
          "\0",
          "\33[2J",
          "\u00FF",
          "%s");

  @Test
  void damagedFilesPlayOrGiveAClearError() {
    fuzz(
        Vcd.hd44780("at 1 MHz").write("Hello", 50_000),
        recording -> SimulatedHd44780.attach(recording, LcdModule.DEFAULT));
    fuzz(
        ReplayTest.fcd1621().frame("101 000010 1000", false).frame("100 000000110", true),
        recording -> SimulatedFcd1621.attach(recording, Glass.PDC_6X1, Supply.VOLTS_3));
    fuzz(
        noise("cp load frm disp d0 d1 d2 d3", 150),
        recording -> SimulatedKg057.attach(recording, DotOrder.D3_LEFT));
  }

  @Test
  void damagedCsvSessionsAndI2cPlayOrGiveAClearError() {
    Function<Recording, SimulatedChip> onPins =
        recording -> SimulatedHd44780.attach(recording, LcdModule.DEFAULT);
    Map<String, byte[]> session = ReplayFormatsTest.HELLO.session(2, 3);
    String metadata = new String(session.get("metadata"), ISO_8859_1);
    var bus = new I2cTraffic(0x27, Backpack.COMMON.wiring().pins()).print("Hi");

    fuzz(ReplayFormatsTest.HELLO.csv(-5_000), onPins);
    fuzz(new String(Capture.zip(session), ISO_8859_1), onPins);
    fuzz(
        metadata,
        damaged -> {
          session.put("metadata", damaged);
          return Capture.zip(session);
        },
        onPins);
    fuzz(
        bus,
        recording ->
            SimulatedHd44780.attachToBackpack(
                recording, LcdModule.DEFAULT, List.of(Backpack.COMMON.wiring())));
  }

  @Test
  void noiseOnTheLinesIsOnlyViolations(@TempDir Path directory) throws IOException {
    String channels = "rs rw e cs wr rd data cp load frm disp d0 d1 d2 d3 d4 d5 d6 d7";
    Path file =
        Files.writeString(directory.resolve("noise.vcd"), noise(channels, 20_000).toString());
    for (String chip : List.of("hd44780", "fcd1621", "kg057")) {
      Run run = Run.of(chip, "replay", file, "--sample-period", "0");
      assertThat(run.status()).as(run.err()).isEqualTo(3);
    }
  }

  @Test
  void standardInputOfTwiceTheHeapStreams(@TempDir Path directory) throws Exception {
    List<String> words = Run.inNewJvm("hd44780", "replay", "-");
    words.add(1, "-Xmx8m");
    Path log = directory.resolve("out.txt");
    Process child =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try (OutputStream in = child.getOutputStream()) {
      Vcd vcd = Vcd.hd44780("Acquisition with 7/8 channels at 4 MHz");
      byte[] bytes = vcd.write("0123456789".repeat(20_000), 50_000).toString().getBytes(UTF_8);
      assertThat(bytes.length).isGreaterThan(16 << 20);
      in.write(bytes);
    } finally {
      child.waitFor();
    }
    assertThat(Files.readString(log)).contains("│0123456789012345│", "datasheet: none");
    assertThat(child.exitValue()).isZero();
  }

  private static Vcd noise(String channels, int changes) {
    var random = new Random(1364);
    List<String> names = List.of(channels.split(" "));
    var vcd = new Vcd("noise", channels);
    for (int i = 0; i < changes; i++) {
      vcd.pass(random.nextInt(3) * random.nextInt(2_000));
      vcd.set(names.get(random.nextInt(names.size())), random.nextInt(2));
    }
    return vcd;
  }

  private static void fuzz(Object sound, Function<Recording, SimulatedChip> attach) {
    fuzz(sound, bytes -> bytes, attach);
  }

  private static void fuzz(
      Object sound, UnaryOperator<byte[]> pack, Function<Recording, SimulatedChip> attach) {
    var random = new Random(1364);
    int played = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = pack.apply(damage(sound.toString(), random).getBytes(ISO_8859_1));
      try (Recording recording = Recording.open(new ByteArrayInputStream(bytes), "f.vcd")) {
        recording.play(attach.apply(recording), (time, command) -> {});
        played++;
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal)
            .isOfAnyClassIn(IllegalArgumentException.class, OptionException.class)
            .hasMessageContaining("recording 'f.vcd'")
            .message()
            .doesNotContainPattern("\\p{Cntrl}");
      }
    }
    assertThat(played).isStrictlyBetween(ROUNDS / 100, ROUNDS);
  }

  private static String damage(String sound, Random random) {
    var text = new StringBuilder(sound);
    for (int edits = 1 + random.nextInt(2); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      switch (random.nextInt(4)) {
        case 0 -> text.insert(at, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
        case 1 -> text.delete(at, at + random.nextInt(20));
        case 2 -> text.setCharAt(at, (char) random.nextInt(256));
        default -> text.setLength(at);
      }
    }
    return text.toString();
  }
}
