package dev.pilcd.bus.pigpiod;

import static dev.pilcd.internal.SafeText.quote;

import dev.pilcd.error.DisplayException;
import dev.pilcd.internal.Nanos;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.ArrayList;
import java.util.List;

/** Finds the address on which a daemon listens, or says why there is none. */
final class Dialer {
  private Dialer() {}

  /** Tries each of the host's addresses in turn, all within the time-out. */
  static TimedSocket dial(PigpiodAddress address, long timeoutNanos) {
    List<InetAddress> hosts = resolve(address.host());
    var failures = new ArrayList<Exception>();
    for (InetAddress host : hosts) {
      try {
        return TimedSocket.connect(
            new InetSocketAddress(host, address.port()), timeoutNanos / hosts.size());
      } catch (IOException | UnsupportedAddressTypeException failure) {
        failures.add(failure);
      }
    }
    Exception first = failures.get(0);
    String problem =
        first instanceof SocketTimeoutException
            ? "No pigpiod answered at %s within %s.".formatted(address, Nanos.format(timeoutNanos))
            : "Cannot reach pigpiod at %s (%s).".formatted(address, Connection.reason(first));
    var failure = new DisplayException(problem, cure(hosts.get(0).isLoopbackAddress()), first);
    failures.stream().skip(1).forEach(failure::addSuppressed);
    throw failure;
  }

  static List<InetAddress> resolve(String host) {
    try {
      if (host.equalsIgnoreCase(PigpiodAddress.LOCALHOST)) {
        // "pigpiod -l" binds only one of the two, and /etc/hosts may list only the other.
        var ipv6 = new byte[16];
        ipv6[15] = 1;
        return List.of(
            InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), InetAddress.getByAddress(ipv6));
      }
      return List.of(InetAddress.getAllByName(host));
    } catch (UnknownHostException unknown) {
      throw new DisplayException(
          "The host " + quote(host) + " is unknown.",
          "Check its spelling, or give the Pi's IP address.",
          unknown);
    }
  }

  private static String cure(boolean local) {
    return (local
            ? "Start it with: sudo systemctl start pigpiod."
            : "On that Pi, run: sudo systemctl start pigpiod, and take -l out of the service so"
                + " that it accepts other machines.")
        + " It does not run on a Pi 5: use the pi4j bus there.";
  }
}
