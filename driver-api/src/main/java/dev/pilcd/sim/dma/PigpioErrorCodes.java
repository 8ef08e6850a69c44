package dev.pilcd.sim.dma;

/** The results by which pigpio reports an error, under its own names. */
public final class PigpioErrorCodes {
  public static final int BAD_GPIO = -3;
  public static final int BAD_MODE = -4;
  public static final int BAD_LEVEL = -5;
  public static final int BAD_PUD = -6;
  public static final int NO_HANDLE = -24;
  public static final int BAD_HANDLE = -25;
  public static final int BAD_WAVE_MODE = -33;
  public static final int TOO_MANY_PULSES = -36;
  public static final int NOT_PERMITTED = -41;
  public static final int SOME_PERMITTED = -42;
  public static final int BAD_WVSC_COMMAND = -43;
  public static final int BAD_WVSM_COMMAND = -44;
  public static final int BAD_WVSP_COMMAND = -45;
  public static final int BAD_SCRIPT_ID = -48;
  public static final int DUP_TAG = -53;
  public static final int TOO_MANY_TAGS = -54;
  public static final int BAD_SCRIPT_CMD = -55;
  public static final int NO_SCRIPT_ROOM = -57;
  public static final int TOO_MANY_PARAM = -61;
  public static final int SCRIPT_NOT_READY = -62;
  public static final int BAD_TAG = -63;
  public static final int BAD_MICS_DELAY = -64;
  public static final int BAD_MILS_DELAY = -65;
  public static final int BAD_WAVE_ID = -66;
  public static final int TOO_MANY_CBS = -67;
  public static final int TOO_MANY_OOL = -68;
  public static final int EMPTY_WAVEFORM = -69;
  public static final int BAD_PARAM = -81;
  public static final int UNKNOWN_COMMAND = -88;
  public static final int NOT_HPWM_GPIO = -95;
  public static final int BAD_CHAIN_LOOP = -114;
  public static final int CHAIN_COUNTER = -115;
  public static final int BAD_CHAIN_CMD = -116;
  public static final int CHAIN_NESTING = -118;
  public static final int CHAIN_TOO_BIG = -119;
  public static final int BAD_FOREVER = -124;

  private PigpioErrorCodes() {}
}
