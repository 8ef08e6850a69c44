package dev.pilcd.sim.recording;

import static dev.pilcd.internal.text.SafeText.quote;

import dev.pilcd.bus.PinMap;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a recording's definitions at once, and its changes a stretch at a time. */
public final class VcdReader {
  private final VcdTokenizer words;
  private final VcdHeader definitions;
  private final Timescale timescale;
  private final long mostTicks;
  private final ConnectedLines probes;
  private final SampleGrid grid;
  private final Consumer<String> warnings;
  private final Samples samples = new Samples();
  private final char[] value = new char[VcdTokenizer.LONGEST_WORD];
  private final Map<String, String> connected = new LinkedHashMap<>();
  private long ticks;
  private long offset;
  private long endTicks;
  private boolean timed;
  private boolean hasValues;
  private boolean startDue = true;
  private boolean paused;
  private boolean inDump;
  private boolean ended;
  private int lastHigh;
  private int lastFloating;

  /** Takes what messages call the input, such as "recording 'a.vcd'", and where warnings go. */
  public VcdReader(InputStream in, String name, Consumer<String> warnings) throws IOException {
    this.warnings = warnings;
    words = new VcdTokenizer(in, name);
    definitions = new VcdHeader(words);
    timescale = definitions.timescale();
    mostTicks = timescale.mostTicks();
    probes = new ConnectedLines(definitions.ids);
    grid = new SampleGrid(timescale);
  }

  /** Gives a line to each signal that has a channel. */
  public PinMap connect(List<String> required, List<String> optional, Map<String, String> given) {
    PinMap pins = PinMap.empty();
    var finder = new ChannelFinder(definitions.variables, words.name());
    for (Map.Entry<String, Channel> match : finder.find(required, optional, given).entrySet()) {
      pins = pins.with(match.getKey(), connected.size());
      probes.connect(match.getValue(), pins.line(match.getKey()));
      connected.put(match.getKey(), match.getValue().name());
    }
    return pins;
  }

  /** Returns the names of the connected channels, by signal. */
  public Map<String, String> channels() {
    return new LinkedHashMap<>(connected);
  }

  /** Tells whether pilcd wrote the file on a real bus. */
  public boolean isHostTrace() {
    return definitions.isTrace && !definitions.isSimulated;
  }

  /** Returns the next stretch, in the same object as the last. */
  public Samples read() throws IOException {
    samples.clear();
    while (!ended && !samples.isFull()) {
      boolean more = words.next();
      if (!more || !takeWord()) {
        finish(more || inDump || words.wasCutOff());
      }
    }
    return samples;
  }

  /** Returns the last time that has been read, outside any pause. */
  public long endNanos() {
    return timescale.toNanos(endTicks);
  }

  /** Returns the sample period, as stated or as it seems so far. It is 0 if times are exact. */
  public double periodNanos() {
    if (definitions.isTrace) {
      return 0;
    }
    return definitions.sampleHertz > 0
        ? Math.max(1e9 / definitions.sampleHertz, timescale.tickNanos())
        : grid.periodNanos();
  }

  /** Returns by how much a time between edges may be off: a period, and what rounding adds. */
  public long uncertaintyNanos(double periodNanos) {
    double periodTicks = periodNanos / timescale.tickNanos();
    boolean rounded = Math.abs(periodTicks - Math.rint(periodTicks)) > 1e-6;
    double nanos = periodNanos + (rounded ? timescale.tickNanos() : 0);
    return Math.abs(nanos - Math.rint(nanos)) < 1e-6 ? Math.round(nanos) : (long) nanos + 2;
  }

  /** Returns false if the input stops before what the word begins is whole. */
  private boolean takeWord() throws IOException {
    char first = words.charAt(0);
    if (ConnectedLines.isState(first)) {
      value[0] = first;
      return words.length() > 1 ? assign(1, 1) : words.next() && assign(0, 1);
    }
    return switch (first) {
      case '#' -> takeTime();
      case 'b', 'B' -> takeVector();
      case 'r', 'R', 's', 'S' -> words.next() && assign(0, 0);
      case '$' -> takeKeyword();
      default ->
          refuse(words.quoted() + " is neither a time, such as #100, nor a change, such as 1!.");
    };
  }

  private boolean takeVector() throws IOException {
    int length = words.length() - 1;
    boolean binary = length > 0;
    for (int i = 0; i < length; i++) {
      value[i] = words.charAt(i + 1);
      binary &= ConnectedLines.isState(value[i]);
    }
    if (!binary) {
      return refuse(words.quoted() + " is not a vector of 0, 1, x and z.");
    }
    return words.next() && assign(0, length);
  }

  /** A value with no length is a real or a string, which moves no line. */
  private boolean assign(int idFrom, int length) {
    ConnectedLines.Taps taps = probes.find(words, idFrom);
    if (taps == null) {
      return refuse("No $var has the id " + quote(words.from(idFrom)) + ".");
    }
    if (length > 0) {
      probes.set(taps, value, length);
      hasValues = true;
    }
    return true;
  }

  private boolean takeTime() {
    boolean negative = words.length() > 1 && words.charAt(1) == '-';
    int from = negative ? 2 : 1;
    long size = 0;
    for (int i = from; i < words.length() || i == from; i++) {
      int digit = i < words.length() ? words.charAt(i) - '0' : -1;
      if (digit < 0 || digit > 9) {
        return refuse(words.quoted() + " is not a time. Times are whole numbers, such as #100.");
      }
      if (size >= Long.MAX_VALUE / 10 - 1) {
        return refuseLateTime();
      }
      size = size * 10 + digit;
    }
    if (negative && !timed && size > 0 && size <= mostTicks) {
      offset = size;
      warnings.accept("The recording starts before its time 0, so times count from its start.");
    }
    long time = negative ? -size : size;
    return time > mostTicks - offset ? refuseLateTime() : moveTo(time + offset);
  }

  private boolean moveTo(long time) {
    if (time < ticks) {
      return refuse(
          "Time goes back from #%s to %s. Were two recordings joined?"
              .formatted(ticks - offset, words.quoted()));
    }
    if (time > ticks) {
      closeSample();
    }
    ticks = time;
    timed = true;
    endTicks = paused ? endTicks : time;
    return true;
  }

  private boolean refuseLateTime() {
    return refuse(words.quoted() + " is past the limit of 100 years or 9e18 ticks.");
  }

  private boolean takeKeyword() throws IOException {
    switch (words.text().toLowerCase(Locale.ROOT)) {
      case "$dumpvars", "$dumpall" -> inDump = true;
      case "$dumpoff" -> {
        closeSample();
        paused = true;
        warnings.accept("The recording pauses ($dumpoff), so the glass may lack what came then.");
      }
      case "$dumpon" -> {
        startDue |= paused;
        paused = false;
      }
      case "$end" -> inDump = false;
      case "$var", "$scope", "$timescale", "$enddefinitions" -> {
        return refuse(words.quoted() + " follows $enddefinitions. Were two recordings joined?");
      }
      default -> {
        return skipToEnd();
      }
    }
    return true;
  }

  private boolean skipToEnd() throws IOException {
    while (words.next()) {
      if (words.isEnd()) {
        return true;
      }
    }
    return false;
  }

  /** A wrong word at the very end is only the part of a right one that was saved. */
  private boolean refuse(String cause) {
    if (words.isUnfinished()) {
      return false;
    }
    throw words.mistake(cause);
  }

  private void closeSample() {
    boolean changed = probes.high() != lastHigh || probes.floating() != lastFloating;
    if (!hasValues || paused || !(changed || startDue)) {
      return;
    }
    if (!startDue) {
      grid.see(ticks);
    }
    lastHigh = probes.high();
    lastFloating = probes.floating();
    samples.add(timescale.toNanos(ticks), lastHigh, lastFloating, startDue);
    startDue = false;
  }

  private void finish(boolean cutOff) {
    ended = true;
    closeSample();
    if (!hasValues) {
      throw words.mistake("It ends with no samples. Export it again.");
    }
    if (cutOff) {
      warnings.accept(
          "The %s seems cut off in line %s, and was replayed up to there."
              .formatted(words.name(), words.line()));
    }
  }
}
