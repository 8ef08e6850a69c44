package dev.pilcd.sim.pigpiod;

import dev.pilcd.sim.Board;
import dev.pilcd.sim.dma.PigpioErrorCodes;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** The script commands and their slots. Results are pigpio's; callers hold the board's monitor. */
final class ScriptCommands {
  static final int PROC = 38;
  static final int PROCD = 39;
  static final int PROCR = 40;
  static final int PROCS = 41;
  static final int PROCP = 45;
  static final int PROCU = 117;

  /** The extension of the reply to PROCP: the state and the parameters. */
  static final int STATUS_BYTES = (1 + Script.PARAMETERS) * Integer.BYTES;

  private static final int SLOTS = 32;
  private static final long DELETE_POLL_NANOS = 5_000_000;

  private final Board board;
  private final CommandExecutor commands;
  private final Map<Integer, Script> slots = new HashMap<>();

  ScriptCommands(Board board, CommandExecutor commands) {
    this.board = board;
    this.commands = commands;
  }

  int store(ByteBuffer extension) {
    int slot = 0;
    while (slots.containsKey(slot)) {
      slot++;
    }
    if (slot == SLOTS) {
      return PigpioErrorCodes.NO_SCRIPT_ROOM;
    }
    // To pigpio the text is a C string.
    String text = StandardCharsets.ISO_8859_1.decode(extension).toString().split("\0", 2)[0];
    try {
      slots.put(slot, board.attach(new Script(board, ScriptParser.parse(text), commands)));
      return slot;
    } catch (ScriptParser.Refusal refusal) {
      return refusal.error();
    }
  }

  /** Sets parameters, and starts the script if asked to. Only that needs it to be ready. */
  int update(int slot, IntBuffer parameters, boolean start) {
    if (slot >= 0 && slot < SLOTS && parameters.remaining() > Script.PARAMETERS) {
      return PigpioErrorCodes.TOO_MANY_PARAM;
    }
    Script script = slots.get(slot);
    if (script == null) {
      return PigpioErrorCodes.BAD_SCRIPT_ID;
    }
    if (start && !script.ready()) {
      return PigpioErrorCodes.SCRIPT_NOT_READY;
    }
    script.update(parameters);
    if (start) {
      script.start();
    }
    return 0;
  }

  int status(int slot, ByteBuffer replyExtension) {
    Script script = slots.get(slot);
    if (script == null) {
      return PigpioErrorCodes.BAD_SCRIPT_ID;
    }
    script.report(replyExtension);
    return STATUS_BYTES;
  }

  int stop(int slot) {
    Script script = slots.get(slot);
    if (script == null) {
      return PigpioErrorCodes.BAD_SCRIPT_ID;
    }
    script.stop();
    return 0;
  }

  /** Unlike stopping, this waits until the script has left its instruction. */
  int delete(int slot) {
    Script script = slots.remove(slot);
    if (script == null) {
      return PigpioErrorCodes.BAD_SCRIPT_ID;
    }
    script.stop();
    while (script.running()) {
      board.clock().delay(DELETE_POLL_NANOS);
    }
    board.detach(script);
    return 0;
  }

  /** Ends all scripts at once, as the end of the daemon does. */
  void kill() {
    slots.values().forEach(board::detach);
    slots.clear();
  }
}
