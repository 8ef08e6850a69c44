package dev.pilcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** What an analyser would store: the levels, by the number of each sample in which they change. */
record Capture(List<String> names, long hertz, TreeMap<Long, Integer> changes) {
  /** Samples a VCD in nanoseconds that has a word a line, as traces and {@link Vcd} do. */
  static Capture of(Object vcd, long hertz) {
    var names = new ArrayList<String>();
    var ids = new ArrayList<String>();
    var changes = new TreeMap<Long, Integer>();
    long sample = 0;
    int levels = 0;
    for (String line : vcd.toString().lines().toList()) {
      if (line.startsWith("$var")) {
        ids.add(line.split(" ")[3]);
        names.add(line.split(" ")[4]);
      } else if (line.startsWith("#")) {
        sample = (Long.parseLong(line.substring(1)) * hertz + 999_999_999) / 1_000_000_000;
      } else if (!line.isEmpty() && ids.contains(line.substring(1))) {
        int bit = 1 << ids.indexOf(line.substring(1));
        levels = line.charAt(0) == '0' ? levels & ~bit : levels | bit;
      }
      changes.put(sample, levels);
    }
    return new Capture(names, hertz, changes);
  }

  String vcd() {
    var vcd = new Vcd("Acquisition with 8/8 channels at " + hertz + " Hz", String.join(" ", names));
    long last = 0;
    int levels = 0;
    for (Map.Entry<Long, Integer> change : changes.entrySet()) {
      vcd.pass(nanosOf(change.getKey()) - last);
      last = nanosOf(change.getKey());
      for (int bit = 0; bit < names.size(); bit++) {
        if (((levels ^ change.getValue()) & (1 << bit)) != 0) {
          vcd.set(names.get(bit), change.getValue() >> bit);
        }
      }
      levels = change.getValue();
    }
    return vcd.toString();
  }

  String csv(long firstNanos) {
    var text = new StringBuilder("Time [s]," + String.join(",", names) + "\n");
    changes.forEach(
        (sample, levels) -> {
          text.append(BigDecimal.valueOf(firstNanos + nanosOf(sample), 9).toPlainString());
          for (int bit = 0; bit < names.size(); bit++) {
            text.append(',').append((levels >> bit) & 1);
          }
          text.append('\n');
        });
    return text.toString();
  }

  /** Returns a session's files in alphabetical order, which puts logic-1-10 before logic-1-2. */
  Map<String, byte[]> session(int sampleBytes, int parts) {
    var metadata = new StringBuilder("[global]\n[device 1]\ncapturefile=logic-1\n");
    metadata.append("samplerate=" + hertz / 1e6 + " MHz\nunitsize=" + sampleBytes + "\n");
    int firstProbe = 8 * sampleBytes - names.size();
    for (int bit = 0; bit < names.size(); bit++) {
      metadata.append("probe" + (firstProbe + bit + 1) + "=" + names.get(bit) + "\n");
    }
    var samples = new ByteArrayOutputStream();
    for (long sample = 0; sample <= changes.lastKey(); sample++) {
      long probes = (long) changes.floorEntry(sample).getValue() << firstProbe;
      for (int place = 0; place < sampleBytes; place++) {
        samples.write((int) (probes >> (8 * place)));
      }
    }
    var files = new TreeMap<String, byte[]>();
    files.put("metadata", metadata.toString().getBytes(UTF_8));
    files.put("version", (parts == 1 ? "1" : "2").getBytes(UTF_8));
    byte[] all = samples.toByteArray();
    for (int part = 0; part < parts; part++) {
      files.put(
          parts == 1 ? "logic-1" : "logic-1-" + (part + 1),
          Arrays.copyOfRange(all, all.length * part / parts, all.length * (part + 1) / parts));
    }
    return files;
  }

  static byte[] zip(Map<String, byte[]> files) {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        var entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toByteArray();
  }

  private long nanosOf(long sample) {
    return Math.round(sample * 1e9 / hertz);
  }
}
