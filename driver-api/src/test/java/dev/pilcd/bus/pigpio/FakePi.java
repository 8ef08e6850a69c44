package dev.pilcd.bus.pigpio;

import static org.mockito.Mockito.mockConstruction;
import static org.mockito.Mockito.mockStatic;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mockito.MockedConstruction;
import org.mockito.MockedStatic;
import uk.pigpioj.PigpioJNI;

/** The files of a Pi 4 on which we are root, and a mock in place of pigpioj's JNI class. */
final class FakePi implements AutoCloseable {
  final MockedStatic<PigpioJNI> statics = mockStatic(PigpioJNI.class);
  int modeOfPinZero;

  private final Path root;
  private final MockedConstruction<PigpioJNI> libraries =
      mockConstruction(
          PigpioJNI.class,
          (library, context) -> {
            when(library.getVersion()).thenReturn(79);
            when(library.getMode(0)).thenReturn(modeOfPinZero);
          });

  FakePi(Path root) throws IOException {
    this.root = root;
    write("proc/device-tree/compatible", "raspberrypi,4-model-b\0brcm,bcm2711\0");
    write("proc/self/status", "Name:\tjava\nUid:\t1000\t0\t0\t0\n");
    statics.when(PigpioJNI::initialise).thenReturn(79);
  }

  void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }

  PigpioBus open() {
    return PigpioBus.open(root);
  }

  PigpioJNI library() {
    return libraries.constructed().get(libraries.constructed().size() - 1);
  }

  @Override
  public void close() {
    libraries.close();
    statics.close();
  }
}
