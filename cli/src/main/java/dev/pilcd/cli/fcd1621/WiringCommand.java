package dev.pilcd.cli.fcd1621;

import picocli.CommandLine.Command;

/** The wiring subcommand. */
@Command(name = "wiring", hidden = true)
final class WiringCommand {}
