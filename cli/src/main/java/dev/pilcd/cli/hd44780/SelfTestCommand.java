package dev.pilcd.cli.hd44780;

import picocli.CommandLine.Command;

/** The selftest subcommand. */
@Command(name = "selftest", hidden = true)
final class SelfTestCommand {}
