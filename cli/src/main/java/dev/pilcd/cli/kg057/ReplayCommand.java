package dev.pilcd.cli.kg057;

import picocli.CommandLine.Command;

/** The replay subcommand. */
@Command(name = "replay", hidden = true)
final class ReplayCommand {}
