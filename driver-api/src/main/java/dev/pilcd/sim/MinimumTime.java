package dev.pilcd.sim;

/**
 * One row of a datasheet's timing table.
 *
 * @param symbol the datasheet's symbol, such as {@code tDS}
 * @param rule what the symbol stands for
 * @param nanos the shortest time allowed
 */
public record MinimumTime(String symbol, String rule, long nanos) {}
