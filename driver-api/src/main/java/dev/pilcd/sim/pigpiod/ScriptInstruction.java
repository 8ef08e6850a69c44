package dev.pilcd.sim.pigpiod;

/** A step of a stored script. The operand of a jump or a call is the index of another step. */
record ScriptInstruction(ScriptOperation operation, Operand first, Operand second) {
  /** A number, or the index of a register: the parameters come first, and then the variables. */
  record Operand(boolean register, int value) {
    static final Operand NONE = number(0);

    static Operand number(int value) {
      return new Operand(false, value);
    }
  }
}
