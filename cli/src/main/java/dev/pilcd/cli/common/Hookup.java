package dev.pilcd.cli.common;

import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.i2c.ExpanderType;
import java.util.Optional;

/**
 * Options that say how a display is connected. {@link DisplayOptions} asks the one that is mixed
 * into the same command, if there is one.
 */
public interface Hookup {
  /** Returns the pins to use when {@code --pins} is not given, starting from the chip's own. */
  PinMap defaultPins(PinMap usual, BusChoice bus);

  /** Returns the expander that the display sits behind on a bus, if any. */
  Optional<ExpanderType> expander(BusChoice bus);
}
