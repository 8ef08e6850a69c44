package dev.pilcd.bus.pigpiod;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntUnaryOperator;

/** A server for one client that notes each request in hex, and answers as the test tells it. */
final class ScriptedServer implements AutoCloseable {
  static final int MODES = 0;
  static final int MODEG = 1;
  static final int BR1 = 10;
  static final int BS1 = 14;
  static final int PIGPV = 26;
  static final int WVAG = 28;
  static final int WVCRE = 49;
  static final int WVTXM = 100;
  static final int WVTAT = 101;

  private final ServerSocket listener = new ServerSocket();
  private final Map<Integer, IntUnaryOperator> answers = new ConcurrentHashMap<>();
  private final List<String> requests = new ArrayList<>();
  private final CountDownLatch resumed = new CountDownLatch(1);
  private final CountDownLatch clientGone = new CountDownLatch(1);
  private volatile Socket client;
  private volatile int withheld;
  private volatile byte[] garbage;

  ScriptedServer() throws IOException {
    this(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
  }

  ScriptedServer(InetSocketAddress address) throws IOException {
    listener.setReceiveBufferSize(4_096);
    listener.bind(address);
    answer(PIGPV, 79);
    answer(WVTXM, wave -> wave == 249 ? -66 : 1);
    var thread = new Thread(this::serve, "scripted-server");
    thread.setDaemon(true);
    thread.start();
  }

  PigpiodAddress address() {
    return new PigpiodAddress(listener.getInetAddress().getHostAddress(), listener.getLocalPort());
  }

  void answer(int command, int result) {
    answer(command, operand -> result);
  }

  void answer(int command, IntUnaryOperator byFirstOperand) {
    answers.put(command, byFirstOperand);
  }

  /** Answers nothing until so many requests have come: a client that waits in between times out. */
  void answerOnlyAfter(int count) {
    withheld = count - 1;
  }

  /** Sends these bytes in place of every reply. */
  void babble(byte[] bytes) {
    garbage = bytes;
  }

  /** Stops reading and answering at a command, until {@link #resume}. */
  void hangAt(int command) {
    answer(command, operand -> await(resumed) ? 0 : -1);
  }

  void resume() {
    resumed.countDown();
  }

  boolean sawClientLeave() {
    return await(clientGone);
  }

  /** Returns the requests since the last call. */
  synchronized List<String> take() {
    var taken = List.copyOf(requests);
    requests.clear();
    return taken;
  }

  private synchronized void note(byte[] header, byte[] extension) {
    String hex = HexFormat.of().formatHex(header) + HexFormat.of().formatHex(extension);
    var words = new StringBuilder();
    for (int at = 0; at < hex.length(); at += 8) {
      words.append(at == 0 ? "" : " ").append(hex, at, Math.min(at + 8, hex.length()));
    }
    requests.add(words.toString());
  }

  private void serve() {
    try (Socket socket = listener.accept()) {
      client = socket;
      socket.setTcpNoDelay(true);
      socket.setSendBufferSize(4_096);
      var in = new DataInputStream(socket.getInputStream());
      var replies = new ArrayList<byte[]>();
      while (true) {
        replies.add(replyTo(in));
        if (withheld > 0) {
          withheld--;
          continue;
        }
        for (byte[] reply : replies) {
          socket.getOutputStream().write(reply);
        }
        replies.clear();
      }
    } catch (IOException gone) {
      clientGone.countDown();
    }
  }

  private byte[] replyTo(DataInputStream in) throws IOException {
    var message = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
    in.readFully(message.array());
    note(message.array(), in.readNBytes(message.getInt(12)));
    int result = answers.getOrDefault(message.getInt(0), any -> 0).applyAsInt(message.getInt(4));
    return garbage != null ? garbage : message.putInt(12, result).array();
  }

  private static boolean await(CountDownLatch latch) {
    try {
      return latch.await(30, TimeUnit.SECONDS);
    } catch (InterruptedException unexpected) {
      throw new AssertionError(unexpected);
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    if (client != null) {
      client.close();
    }
    resume();
  }
}
