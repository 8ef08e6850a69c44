/** What the three chips' replay subcommands share. */
package dev.pilcd.cli.replay;
