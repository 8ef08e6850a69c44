package dev.pilcd.faults;

/** How a bus goes wrong, from one operation on. */
enum Fault {
  ONCE,
  FOR_GOOD,
  LOST_CONNECTION
}
