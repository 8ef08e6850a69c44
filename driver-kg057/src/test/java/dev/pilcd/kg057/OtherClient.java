package dev.pilcd.kg057;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Another program on the panel's pigpiod. It speaks the protocol itself, and checks nothing. */
final class OtherClient implements AutoCloseable {
  static final int MODES = 0;
  static final int WVCLR = 27;
  static final int WVBSY = 32;
  static final int WVHLT = 33;
  static final int WVTX = 51;
  static final int WVTXR = 52;
  static final int HP = 86;
  private static final int WVAG = 28;
  private static final int WVCRE = 49;
  private static final int WVCHA = 93;
  private static final int LED = 1 << 4;

  private final Socket socket;

  OtherClient(SimulatedPigpiod daemon) throws IOException {
    socket = new Socket(daemon.host(), daemon.port());
  }

  int call(int command, int first, int second, byte... extension) {
    ByteBuffer request = buffer(16 + extension.length).putInt(command).putInt(first).putInt(second);
    try {
      socket.getOutputStream().write(request.putInt(extension.length).put(extension).array());
      int result = buffer(16).put(socket.getInputStream().readNBytes(16)).getInt(12);
      assertThat(result).as("the result of command %s", command).isNotNegative();
      return result;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Builds a wave that blinks a pin of its own, and returns its id. */
  int createBlink() {
    ByteBuffer pulses = buffer(24);
    pulses.asIntBuffer().put(new int[] {LED, 0, 500, 0, LED, 500});
    call(WVAG, 0, 0, pulses.array());
    return call(WVCRE, 0, 0);
  }

  void loopForever(int... entries) {
    ByteBuffer chain = buffer(entries.length + 4).put((byte) 255).put((byte) 0);
    for (int entry : entries) {
      chain.put((byte) entry);
    }
    call(WVCHA, 0, 0, chain.put((byte) 255).put((byte) 3).array());
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
