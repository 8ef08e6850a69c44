/** The subcommands for FCD1621 segment displays, one in each file. */
package dev.pilcd.cli.fcd1621;
