package dev.pilcd.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.kg057.dpi.FileOpener;
import dev.pilcd.sim.Board;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;

/**
 * A sound bus for DISP, which is also the {@link FileOpener} of a failing frame buffer. An
 * operation is a write to the buffer or to {@code blank}, and a failing one stops half-way.
 */
final class FrameBufferRoute extends CountedRoute {
  private final Board board;
  private MockBus bus;

  FrameBufferRoute(Board board) {
    this.board = board;
  }

  @Override
  public DisplayBus connect() {
    var pins = new MockBus(board);
    bus = pins;
    FileOpener files =
        path -> path.endsWith("pan") ? FileOpener.SYSTEM.open(path) : new FailingFile(path);
    return (DisplayBus)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {DisplayBus.class, FileOpener.class},
            (proxy, method, arguments) -> {
              try {
                boolean opens = method.getDeclaringClass() == FileOpener.class;
                return method.invoke(opens ? files : pins, arguments);
              } catch (InvocationTargetException failure) {
                throw failure.getCause();
              }
            });
  }

  @Override
  public void assertNothingHeld() {
    assertThat(bus.claimedLines()).isZero();
  }

  private final class FailingFile extends RandomAccessFile {
    FailingFile(Path path) throws IOException {
      super(path.toFile(), "rw");
    }

    @Override
    public void write(byte[] bytes) throws IOException {
      write(bytes, 0, bytes.length);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (nextFails()) {
        super.write(bytes, offset, length / 2);
        throw new IOException("Input/output error");
      }
      super.write(bytes, offset, length);
    }
  }
}
