/** Lets the commands on one machine take turns at a display. */
package dev.pilcd.cli.turns;
