package dev.pilcd.cli;

import static java.lang.Double.parseDouble;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.cli.wiring.PiHeader;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The connection tables. */
class WiringTableTest {
  @Test
  void everyBcmNumberHasItsPlaceOnTheHeader() {
    // Header pins 1 to 40, ten a line.
    String header =
        "3V3 5V 2 5V 3 GND 4 14 GND 15 "
            + "17 18 27 GND 22 23 3V3 24 10 GND "
            + "9 25 11 8 GND 7 0 1 5 GND "
            + "6 12 13 GND 19 16 26 20 GND 21";
    List<String> labels = List.of(header.split(" "));

    IntStream.rangeClosed(0, 27)
        .forEach(bcm -> assertThat(labels.get(PiHeader.placeOf(bcm) - 1)).isEqualTo("" + bcm));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hd44780 wiring | 1VSS 2VDD 3V0 4RS 5RW 6E 7D0 8D1 9D2 10D3 11D4 12D5 13D6 14D7 15A 16K
          hd44780 wiring --module lt-1602l-801 | 1VSS 2VDD 3V0 4RS 5RW 6E 7D0 8D1 9D2 10D3 11D4 12D5 13D6 14D7 15A 16K
          hd44780 wiring --module c162fl | 1VDD 2VSS 3V0 4RS 5RW 6E 7D0 8D1 9D2 10D3 11D4 12D5 13D6 14D7 -A -K
          hd44780 wiring --module lt-1602e-812 | 1K 2A 3VSS 4VDD 5V0 6RS 7RW 8E 9D0 10D1 11D2 12D3 13D4 14D5 15D6 16D7
          hd44780 wiring --module ws0010 | 1VSS 2VDD 3NC 4RS 5RW 6E 7D0 8D1 9D2 10D3 11D4 12D5 13D6 14D7 15NC 16NC
          hd44780 wiring --size 40x4 | ?VSS ?VDD ?V0 ?RS ?RW ?E ?E2 ?D0 ?D1 ?D2 ?D3 ?D4 ?D5 ?D6 ?D7 ?A ?K
          hd44780 wiring --bus i2c:1 | ?GND ?VCC ?SDA ?SCL
          fcd1621 wiring | ?VCC ?GND ?CS ?WR ?DATA ?RD ?IRQ ?VLCD ?BZ ?LED
          kg057 wiring | 1FRM 2LOAD 3CP 4DISP 5VDD 6VSS 7VCONT 8NC 9NC 10NC 11NC 12D3 13D2 14D1 15D0 16VDD 17VDD 18VSS 19VSS 20VSS
          """)
  void pinsComeInTheModulesOrder(String line, String order) {
    String pins =
        table(line)
            .lines()
            .filter(row -> row.matches("(\\d+|[?-]) {2,}.*"))
            .map(row -> row.substring(0, 18).replace(" ", ""))
            .collect(joining(" "));

    assertThat(pins).isEqualTo(order);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hd44780 wiring | 4 RS 25 22; 5 RW - 6 ground; 7 D0 - - unused; Keep RW on ground
          hd44780 wiring --module c162fl | 1 VDD - 2 5 V; 2 VSS - 6 ground; REVERSE; 120 mA at 4.2 V; near 0.5 V; at least 4.7 V
          hd44780 wiring --module lt-1602l-801 | 30 mA; write to it directly; near 1.2 V
          hd44780 wiring --module lt-1602e-812 | 8 E 24 18 through a level shifter; even to write; 40 mA at 3.1 V; near 0.5 V; 74AHCT245
          hd44780 wiring --size 40x4 --busy-poll | E2 26 37; RW 19 35 through; not known; two-way 74CB3T3245
          hd44780 wiring --module lt-1602e-812 --busy-poll | turn busy polling off
          hd44780 wiring --pins rs=0,e=2,rw=5,d4=14,d5=9,d6=20,d7=21,backlight=12 | rs: BCM 0 and 1; e: BCM 2 and 3; d4: BCM 14 and 15; d5: BCM 7 to 11; e: BCM 2 can be high; rw: BCM 5 can be high; BACKLIGHT 12 32 1 kohm to the base of an NPN
          hd44780 wiring --pins rs=25,e=24,d4=23,d5=17,d6=18,d7=22,nbacklight=12 | NBACKLIGHT 12 32 a 74AHCT245; cannot turn the PNP off; an NPN before it
          hd44780 wiring --backpack mjkdz | SDA 2 3; SCL 3 5; up to 5 V; rs=6; BSS138
          hd44780 wiring --bus i2c:3 --module c162fl | SDA - - where; Do NOT solder
          fcd1621 wiring | VCC - 1 3.3 V; CS 8 24; not known; SPI0; across BZ and /BZ
          fcd1621 wiring --supply 5 --pins cs=5,wr=6,data=13,irq=4 | VCC - 2 5 V; DATA 13 33 through; IRQ 4 7 open drain; 74AHCT245; 5.2 V
          fcd1621 wiring --supply 5 --pins cs=5,wr=6,data=13,rd=9 | Leave RD out
          kg057 wiring | 4 DISP 27 13 and a pull-down; 1.95 V; LETHAL; PH-BLC08-K3; 6, 18, 19 and 20; 74AHCT245; (VEE); shorten
          kg057 wiring --bus dpi --pins disp=26 | 3 CP 21 40 fixed by DPI; DISP 26 37
          kg057 wiring --pins cp=21,load=17,frm=16,disp=8,d0=22,d1=23,d2=24,d3=25 | disp: BCM 8 can be high; RUINS
          """)
  void rowsAndWarningsFollowTheOptions(String line, String phrases) {
    assertThat(table(line).replaceAll("\\s+", " ")).contains(phrases.split("; "));
  }

  @Test
  void thePrintedDividerSpansTheDatasheetsVcontAndNoMore() {
    Matcher kohms =
        Pattern.compile(
                "([\\d.]+) kohms, a potentiometer of ([\\d.]+) kohms, ([\\d.]+) kohms, ground"
                    + ".* ([\\d.]+) kohms in place")
            .matcher(table("kg057 wiring").replaceAll("\\s+", " "));
    assertThat(kohms.find()).isTrue();
    double track = parseDouble(kohms.group(2));
    double bottom = parseDouble(kohms.group(3));

    Map.of(3.3, kohms.group(1), 5.0, kohms.group(4))
        .forEach(
            (vdd, top) -> {
              double milliamps = vdd / (parseDouble(top) + track + bottom);
              assertThat(milliamps * bottom).isBetween(1.35, 1.45);
              assertThat(milliamps * (bottom + track)).isBetween(2.45, 2.55);
            });
  }

  @Test
  void safePinsGetNoWarningAndNoBusIsOpened() {
    try (var daemon = SimulatedPigpiod.start(new Board())) {
      assertThat(table("hd44780 wiring " + Run.busOption(daemon))).doesNotContain(": BCM");
      assertThat(table("kg057 wiring " + Run.busOption(daemon))).doesNotContain(": BCM");
      assertThat(daemon.commands()).isZero();
    }
  }

  private static String table(String line) {
    String table = Run.of((Object[]) line.split(" ")).succeeded().out();
    assertThat(table.lines()).allMatch(row -> row.length() <= 80);
    return table;
  }
}
