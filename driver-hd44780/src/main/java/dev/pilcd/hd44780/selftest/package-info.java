/** The parts of the self-test, which diagnose a module and its wires. */
package dev.pilcd.hd44780.selftest;
