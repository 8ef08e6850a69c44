package dev.pilcd.cli.hd44780;

import picocli.CommandLine.Command;

/** The replay subcommand. */
@Command(name = "replay", hidden = true)
final class ReplayCommand {}
