package dev.pilcd.cli.doctor;

import static dev.pilcd.cli.doctor.Finding.Verdict.NOTE;

import dev.pilcd.fcd1621.Fcd1621Wiring;
import dev.pilcd.internal.host.Host;
import dev.pilcd.kg057.dpi.Overlay;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Settings that leave a bus working, and spoil some display on it. */
final class Pitfalls {
  private Pitfalls() {}

  static List<Finding> of(Host host, Probes probes) {
    var found = new ArrayList<Finding>();
    if (!host.files().list("dev", "spidev0\\.\\d").isEmpty()) {
      found.add(
          new Finding("SPI is on, and holds GPIO 7 to 11")
              .judge(
                  NOTE,
                  "The FCD1621's default pins are among them (%s). Give others with --pins, or:"
                      .formatted(Fcd1621Wiring.DEFAULT.pins()),
                  "sudo raspi-config nonint do_spi 1 && sudo reboot"));
    }
    if (new Os(host.files()).hasModule("snd_bcm2835")
        && new PigpioChecks(host, probes).isInstalled()) {
      found.add(
          new Finding("On-board audio is on, and shares the clock that paces pigpio's waves")
              .judge(
                  NOTE,
                  "That matters only to a KG057 on pigpiod or pigpio. To turn it off:",
                  "echo blacklist snd_bcm2835 |\nsudo tee /etc/modprobe.d/pilcd-audio.conf",
                  "sudo reboot"));
    }
    if (DpiCheck.holdsPins(host)) {
      String free =
          Overlay.FREE_PINS.stream().map(String::valueOf).collect(Collectors.joining(", "));
      found.add(
          new Finding("DPI holds the default pins of the HD44780 and the FCD1621")
              .judge(
                  NOTE,
                  "Taking one would stop the scan, which harms a KG057. Choose with --pins from"
                      + " GPIO "
                      + free
                      + ", leaving one for DISP."));
      found.addAll(new DpiRivals(host).warnings());
    }
    return found;
  }
}
