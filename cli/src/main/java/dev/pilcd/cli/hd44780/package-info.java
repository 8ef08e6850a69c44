/** The subcommands for HD44780 character modules, one in each file. */
package dev.pilcd.cli.hd44780;
