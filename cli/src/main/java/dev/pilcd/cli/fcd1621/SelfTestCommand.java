package dev.pilcd.cli.fcd1621;

import picocli.CommandLine.Command;

/** The selftest subcommand. */
@Command(name = "selftest", hidden = true)
final class SelfTestCommand {}
