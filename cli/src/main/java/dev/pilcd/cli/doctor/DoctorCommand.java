package dev.pilcd.cli.doctor;

import picocli.CommandLine.Command;

/** The doctor subcommand. */
@Command(name = "doctor", hidden = true)
public final class DoctorCommand {}
