package dev.pilcd.sim.pigpiod;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A bare client that checks nothing, so that tests can send what a good client would not. */
final class Wire implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 30_000;

  final Socket socket;

  Wire(SimulatedPigpiod daemon) {
    try {
      socket = new Socket(daemon.host(), daemon.port());
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(PATIENCE_MILLIS);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static byte[] words(int... values) {
    var bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  static byte[] request(Op op, int p1, int p2, byte... extension) {
    var bytes = ByteBuffer.allocate(16 + extension.length);
    return bytes.put(words(op.number, p1, p2, extension.length)).put(extension).array();
  }

  int call(Op op) {
    return call(op, 0);
  }

  int call(Op op, int p1) {
    return call(op, p1, 0);
  }

  int call(Op op, int p1, int p2, byte... extension) {
    send(request(op, p1, p2, extension));
    return result();
  }

  /** Stages pulses, given as raise, lower and delay. */
  int add(int... pulses) {
    return call(Op.WVAG, 0, 0, words(pulses));
  }

  int wave(int... pulses) {
    add(pulses);
    return call(Op.WVCRE);
  }

  int padded(int percent, int... pulses) {
    add(pulses);
    return call(Op.WVCAP, percent);
  }

  int chain(int... values) {
    var bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return call(Op.WVCHA, 0, 0, bytes);
  }

  void send(byte[] bytes) {
    try {
      socket.getOutputStream().write(bytes);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  byte[] reply() {
    return receive(16);
  }

  /** Reads the words that follow a reply. */
  int[] extension(int count) {
    var words = new int[count];
    ByteBuffer.wrap(receive(4 * count)).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(words);
    return words;
  }

  private byte[] receive(int length) {
    try {
      var bytes = new byte[length];
      new DataInputStream(socket.getInputStream()).readFully(bytes);
      return bytes;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  int result() {
    return ByteBuffer.wrap(reply()).order(ByteOrder.LITTLE_ENDIAN).getInt(12);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
