package dev.pilcd.sim.pigpiod;

import dev.pilcd.sim.dma.PigpioErrorCodes;
import java.util.HashMap;
import java.util.Map;

/** The notification handles that clients open as they connect. No reports are sent on them. */
final class NotifyHandles {
  private static final int HANDLES = 32;

  private final Map<Integer, ClientConnection> owners = new HashMap<>();

  int open(ClientConnection owner) {
    for (int handle = 0; handle < HANDLES; handle++) {
      if (owners.putIfAbsent(handle, owner) == null) {
        return handle;
      }
    }
    return PigpioErrorCodes.NO_HANDLE;
  }

  int close(int handle) {
    return owners.remove(handle) == null ? PigpioErrorCodes.BAD_HANDLE : 0;
  }

  void closeAllOf(ClientConnection owner) {
    owners.values().removeIf(owner::equals);
  }
}
