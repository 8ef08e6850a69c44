package dev.pilcd.cli.fcd1621;

import picocli.CommandLine.Command;

/** The replay subcommand. */
@Command(name = "replay", hidden = true)
final class ReplayCommand {}
