package dev.pilcd.bus.mock;

import java.time.Duration;

/**
 * One line changing its level.
 *
 * @param time when, on the virtual clock
 * @param pin the line's number
 * @param high the new level
 */
public record Edge(Duration time, int pin, boolean high) {}
