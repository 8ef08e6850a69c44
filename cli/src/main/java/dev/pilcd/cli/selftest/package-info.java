/** What the three selftest subcommands share. */
package dev.pilcd.cli.selftest;
