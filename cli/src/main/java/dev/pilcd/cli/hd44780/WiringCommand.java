package dev.pilcd.cli.hd44780;

import picocli.CommandLine.Command;

/** The wiring subcommand. */
@Command(name = "wiring", hidden = true)
final class WiringCommand {}
