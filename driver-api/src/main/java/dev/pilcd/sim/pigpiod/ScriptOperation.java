package dev.pilcd.sim.pigpiod;

import java.util.Arrays;
import java.util.Optional;

/** The words of the script language, with their operands and, for a command, its number. */
enum ScriptOperation {
  ADD(Form.VALUE),
  AND(Form.VALUE),
  CALL(Form.TARGET),
  CMP(Form.VALUE),
  DCR(Form.REGISTER),
  DCRA(Form.NONE),
  DIV(Form.VALUE),
  HALT(Form.NONE),
  INR(Form.REGISTER),
  INRA(Form.NONE),
  JM(Form.TARGET),
  JMP(Form.TARGET),
  JNZ(Form.TARGET),
  JP(Form.TARGET),
  JZ(Form.TARGET),
  LD(Form.REGISTER_VALUE),
  LDA(Form.VALUE),
  MLT(Form.VALUE),
  MOD(Form.VALUE),
  NOP(Form.NONE),
  OR(Form.VALUE),
  POP(Form.REGISTER),
  POPA(Form.NONE),
  PUSH(Form.REGISTER),
  PUSHA(Form.NONE),
  RET(Form.NONE),
  RL(Form.REGISTER_VALUE),
  RLA(Form.VALUE),
  RR(Form.REGISTER_VALUE),
  RRA(Form.VALUE),
  STA(Form.REGISTER),
  SUB(Form.VALUE),
  TAG(Form.TARGET),
  X(Form.TWO_REGISTERS),
  XA(Form.REGISTER),
  XOR(Form.VALUE),

  BC1(Form.VALUE, CommandExecutor.BC1),
  BR1(Form.NONE, CommandExecutor.BR1),
  BS1(Form.VALUE, CommandExecutor.BS1),
  HWVER(Form.NONE, CommandExecutor.HWVER),
  MICS(Form.NATURAL, CommandExecutor.MICS),
  MILS(Form.NATURAL, CommandExecutor.MILS),
  MODEG(Form.NATURAL, CommandExecutor.MODEG, "MG"),
  MODES(Form.PIN_MODE, CommandExecutor.MODES, "M"),
  PIGPV(Form.NONE, CommandExecutor.PIGPV),
  PUD(Form.PIN_PULL, CommandExecutor.PUD),
  READ(Form.NATURAL, CommandExecutor.READ, "R"),
  TICK(Form.NONE, CommandExecutor.TICK, "T"),
  WRITE(Form.TWO_NATURALS, CommandExecutor.WRITE, "W"),
  WVBSY(Form.NONE, CommandExecutor.WVBSY),
  WVHLT(Form.NONE, CommandExecutor.WVHLT),
  WVTAT(Form.NONE, CommandExecutor.WVTAT);

  private static final int NO_COMMAND = -1;

  /** The operands that follow a word. A natural is a register, or a number that is not negative. */
  enum Form {
    NONE,
    VALUE,
    NATURAL,
    REGISTER,
    TARGET,
    REGISTER_VALUE,
    TWO_REGISTERS,
    TWO_NATURALS,
    PIN_MODE,
    PIN_PULL
  }

  private final Form form;
  private final int command;
  private final String shortName;

  ScriptOperation(Form form) {
    this(form, NO_COMMAND);
  }

  ScriptOperation(Form form, int command) {
    this(form, command, "");
  }

  ScriptOperation(Form form, int command, String shortName) {
    this.form = form;
    this.command = command;
    this.shortName = shortName;
  }

  static Optional<ScriptOperation> named(String word) {
    return Arrays.stream(values())
        .filter(it -> it.name().equalsIgnoreCase(word) || it.shortName.equalsIgnoreCase(word))
        .findFirst();
  }

  Form form() {
    return form;
  }

  int command() {
    return command;
  }
}
