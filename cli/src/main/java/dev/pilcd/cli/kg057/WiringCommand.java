package dev.pilcd.cli.kg057;

import picocli.CommandLine.Command;

/** The wiring subcommand. */
@Command(name = "wiring", hidden = true)
final class WiringCommand {}
