package dev.pilcd.cli.kg057;

import picocli.CommandLine.Command;

/** The selftest subcommand. */
@Command(name = "selftest", hidden = true)
final class SelfTestCommand {}
