/** Checks and arithmetic on masks of lines. Not API. */
package dev.pilcd.bus.lines;
