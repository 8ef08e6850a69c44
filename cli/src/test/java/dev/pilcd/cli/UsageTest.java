package dev.pilcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.pilcd.fcd1621.Fcd1621Wiring;
import dev.pilcd.hd44780.Hd44780Wiring;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Help, and wrong input. */
class UsageTest {
  @TempDir private Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          hd44780 print x --pins rs=2,e=2,d4=4,d5=5,d6=6,d7=7 | used for both rs and e
          hd44780 print x --pins rs=40,e=3,d4=4,d5=5,d6=6,d7=7 | out of range
          hd44780 print x --pins rs=2,d4=4,d5=5,d6=6,d7=7 | No pin is given for e
          hd44780 print x --size 40x4 --pins rs=2,e=3,d4=4,d5=5,d6=6,d7=7 | e2
          hd44780 print x --size 99x9 | 99
          hd44780 print x --rom b7 | a00
          hd44780 print x --module acme | c162fl
          hd44780 print x --png glass.png | Drop --png
          hd44780 print --szie 20x4 x | no option '--szie'
          hd44780 print | TEXT
          fcd1621 print 1234567 | 1234567
          fcd1621 print 1 2 | in quotes
          fcd1621 print 1 --glass acme | pdc-6x1
          fcd1621 beep --pitch 3k | 2k or 4k
          fcd1621 beep --millis -1 | Give 1 to
          fcd1621 beep --millis soon | --millis
          fcd1621 watchdog --timeout 3s | 500 ms
          fcd1621 watchdog --seconds -1 | not a time
          kg057 show no-such.png | no such file
          kg057 show . | Cannot show
          kg057 show pom.xml | not a PNG
          kg057 show test-card --rotate 45 | 90, 180 or 270
          kg057 show test-card --threshold 256 | 1 to 255
          kg057 show test-card --dither fancy | --dither
          """)
  void wrongInputIsRefusedBeforeTheBusIsOpened(String line, String phrase) {
    try (var daemon = SimulatedPigpiod.start(new Board())) {
      Run run = Run.of((Object[]) (line + " " + Run.busOption(daemon)).split(" "));

      run.failed(2, phrase);
      assertThat(run.out()).isEmpty();
      assertThat(daemon.commands()).isZero();
    }
  }

  @Test
  void aMissingOrUnknownChoiceListsTheRightOnes() {
    Run.of().failed(2, "demo, hd44780, fcd1621, kg057");
    Run.of("fcd1621", "prnt").failed(2, "'prnt' is not a command", "print, beep, watchdog");
    Run.of("hd44780", "print", "x", "--bus", "usb").failed(2, "'usb' is not a bus", "pi4j");
    Run.of("hd44780", "print", "x", "--bus", "pi4j:1").failed(2, "is not a bus");
    Run.of("kg057", "show", "x.png", "--bus", "pi4j").failed(2, "waves", "--bus pigpiod");
  }

  @Test
  void aPictureThatCannotBeSavedIsRefusedFirst() throws IOException {
    Path file = Files.writeString(directory.resolve("file"), "kept");

    Run.of("hd44780", "print", "x", "--png", directory).failed(2, "is a directory");
    Run.of("hd44780", "print", "x", "--png", file.resolve("a.png")).failed(2, "does not exist");
    Run.of("demo", "--png", file).failed(2, "cannot be created");

    assertThat(file).hasContent("kept");
  }

  @Test
  void damagedAndOversizedImagesAreRefused() throws IOException {
    Path image = Images.save(Images.CORNER.toImage(), directory, "png");
    Files.write(image, Arrays.copyOf(Files.readAllBytes(image), 60));
    Run.of("kg057", "show", image).failed(2, "cut short");

    Images.save(new BufferedImage(40_000, 1, BufferedImage.TYPE_BYTE_BINARY), directory, "png");
    Run.of("kg057", "show", image).failed(2, "40000x1", "limit");

    Files.write(image, new byte[(64 << 20) + 1]);
    Run.of("kg057", "show", image).failed(2, "64 MiB");
  }

  @Test
  void controlCharactersInErrorsAreSpelledOut() {
    Run.of("fcd1621", "beep", "--millis", "\u001b[2J").failed(2, "<U+001B>[2J");
  }

  @Test
  void busesOfThePiSayWhenThisIsNone() {
    assumeFalse(Files.exists(Path.of("/proc/device-tree/model")), "This could move real pins");

    Run.of("hd44780", "print", "x", "--bus", "pi4j").failed(1, "not a Raspberry Pi");
    Run.of("hd44780", "print", "x", "--bus", "pigpio").failed(1, "Pi");
    assertThat(Run.of("hd44780", "print", "x", "--bus", "pi4j", "--verbose").err())
        .contains("\tat dev.pilcd");
  }

  static Stream<String> commands() {
    return withSubcommands(Run.commandLine())
        .map(command -> command.getCommandSpec().qualifiedName());
  }

  private static Stream<CommandLine> withSubcommands(CommandLine command) {
    return Stream.concat(
        Stream.of(command),
        command.getSubcommands().values().stream().flatMap(UsageTest::withSubcommands));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpAndVersion(String command) {
    assertThat(outputOf(command + " --help")).startsWith("Usage: " + command);
    assertThat(outputOf(command + " --version")).matches("pilcd \\d+\\.\\d+\\.\\d+\\S*\\R");
  }

  @Test
  void theHelpGivesTheDriversDefaultPins() {
    assertThat(outputOf("pilcd hd44780 print -h")).contains(Hd44780Wiring.DEFAULT.pins() + "");
    assertThat(outputOf("pilcd fcd1621 print -h")).contains(Fcd1621Wiring.DEFAULT.pins() + "");
    assertThat(outputOf("pilcd kg057 show -h")).contains(Kg057Wiring.DEFAULT.pins() + "");
  }

  private static String outputOf(String line) {
    return Run.of(Arrays.stream(line.split(" ")).skip(1).toArray()).succeeded().out();
  }
}
