package dev.pilcd.kg057;

import dev.pilcd.sim.Board;
import dev.pilcd.sim.Device;

/** Notes when DISP moved, and when the first and the last FRM came. */
final class DispProbe extends Device {
  private static final int DISP = 1 << WaveRig.WIRING.disp();

  long firstFrm = -1;
  long lastFrm;
  long dispRose;
  long dispFell;

  DispProbe(Board board) {
    super(board);
  }

  @Override
  protected void onChange(int before, int after) {
    if ((after & ~before & (1 << WaveRig.WIRING.frm())) != 0) {
      firstFrm = firstFrm < 0 ? now() : firstFrm;
      lastFrm = now();
    }
    dispRose = (after & ~before & DISP) != 0 ? now() : dispRose;
    dispFell = (before & ~after & DISP) != 0 ? now() : dispFell;
  }
}
