package dev.pilcd.hd44780.sim;

/**
 * The registers of one simulated controller at one moment.
 *
 * @param busy whether it is still at work on the last byte
 * @param eightBit whether it takes a byte in one strobe
 * @param midByte whether it has had the first nibble of a byte and waits for the second
 * @param twoLines whether it scans two lines
 * @param tallFont whether it uses the 5x10 font
 * @param displayOn whether the display is on
 * @param cursorOn whether the cursor's underline is on
 * @param blinkOn whether the cursor's cell blinks
 * @param increments whether the address goes up after each byte
 * @param shiftsOnWrite whether writes shift the display
 * @param inCgram whether the address is one of glyph RAM
 * @param address the address counter, as it will be once the present work is done
 * @param leftShift how many cells the display is shifted to the left, within a line's length
 * @param bytesTaken how many instructions and data bytes it has accepted since power-up
 */
public record ChipState(
    boolean busy,
    boolean eightBit,
    boolean midByte,
    boolean twoLines,
    boolean tallFont,
    boolean displayOn,
    boolean cursorOn,
    boolean blinkOn,
    boolean increments,
    boolean shiftsOnWrite,
    boolean inCgram,
    int address,
    int leftShift,
    long bytesTaken) {}
