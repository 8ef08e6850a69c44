package dev.pilcd.cli;

import dev.pilcd.selftest.Finding;
import dev.pilcd.selftest.SelfTestReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Every single fault on some signals, and a judge of what a self-test says about it. */
final class FaultMatrix {
  enum Verdict {
    NAMED,
    /** One of two swapped lines is said not to reach its pin, which is so. */
    HALF_NAMED,
    /** A fault is reported with no cause named, and a faulty line is among the suspects. */
    SUSPECTED,
    UNDETECTED,
    WRONG
  }

  record Fault(String kind, List<String> signals) {
    boolean isSwap() {
      return kind.equals("swap");
    }

    boolean isStuckOrShort() {
      return !isSwap() && !kind.equals("open");
    }

    long dataLines() {
      return signals.stream().filter(signal -> signal.matches("d\\d")).count();
    }

    @Override
    public String toString() {
      return kind + ":" + String.join(",", signals);
    }
  }

  private static final Map<String, Finding.Kind> KINDS =
      Map.of(
          "low", Finding.Kind.STUCK_LOW,
          "high", Finding.Kind.STUCK_HIGH,
          "open", Finding.Kind.OPEN,
          "short", Finding.Kind.SHORTED,
          "swap", Finding.Kind.SWAPPED);

  private FaultMatrix() {}

  static List<Fault> of(Set<String> wired) {
    List<String> signals = wired.stream().filter(signal -> !signal.contains("backlight")).toList();
    var faults = new ArrayList<Fault>();
    for (String one : signals) {
      List.of("low", "high", "open").forEach(kind -> faults.add(new Fault(kind, List.of(one))));
      for (String other : signals.subList(signals.indexOf(one) + 1, signals.size())) {
        faults.add(new Fault("short", List.of(one, other)));
        faults.add(new Fault("swap", List.of(one, other)));
      }
    }
    return faults;
  }

  static Verdict judge(Fault fault, SelfTestReport report) {
    return report.findings().stream()
        .map(finding -> judge(fault, finding))
        .max(Verdict::compareTo)
        .orElse(Verdict.UNDETECTED);
  }

  private static Verdict judge(Fault fault, Finding finding) {
    if (finding.kind() == KINDS.get(fault.kind()) && finding.signals().equals(fault.signals())) {
      return Verdict.NAMED;
    }
    boolean overlaps = finding.signals().stream().anyMatch(fault.signals()::contains);
    if (finding.kind() == Finding.Kind.OPEN && fault.isSwap() && overlaps) {
      return Verdict.HALF_NAMED;
    }
    return finding.kind() == Finding.Kind.UNCLEAR && overlaps ? Verdict.SUSPECTED : Verdict.WRONG;
  }
}
