/** Connection tables, and what they know of the header of a Pi. */
package dev.pilcd.cli.wiring;
