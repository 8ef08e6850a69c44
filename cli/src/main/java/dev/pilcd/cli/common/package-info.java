/** What subcommands share: options, the choice of bus, and the session that runs on it. */
package dev.pilcd.cli.common;
