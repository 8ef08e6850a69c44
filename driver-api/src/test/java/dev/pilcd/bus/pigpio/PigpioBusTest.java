package dev.pilcd.bus.pigpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.clearInvocations;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.Sequence;
import dev.pilcd.error.DisplayException;
import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveChain;
import dev.pilcd.wave.WaveEngine;
import dev.pilcd.wave.WaveMemoryException;
import dev.pilcd.wave.WaveMode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.ArgumentCaptor;
import org.mockito.InOrder;
import uk.pigpioj.GpioPulse;
import uk.pigpioj.PigpioJNI;

class PigpioBusTest {
  private static final int A = 1 << 4;
  private static final int B = 1 << 17;
  private static final int IN = 1 << 27;

  private FakePi pi;
  private PigpioBus bus;
  private PigpioJNI library;
  private InOrder order;

  @BeforeEach
  void open(@TempDir Path root) throws IOException {
    pi = new FakePi(root);
    bus = pi.open();
    library = pi.library();
    order = inOrder(library);
    var lines = new LineRequest("test", PinMap.parse("a=4,b=17,in=27"), IN, B);
    bus.claim(lines, () -> bus.write(B, 0));
  }

  @AfterEach
  void close() {
    bus.close();
    pi.close();
  }

  @Test
  void refusesToTakeAPinAwayFromDpi() {
    when(library.getMode(21)).thenReturn(6);
    var request = new LineRequest("KG057", PinMap.parse("cp=21"), 0, 0);

    assertThatThrownBy(() -> bus.claim(request, () -> {})).hasMessageContaining("DPI");
  }

  @Test
  void outputsStartWithAWriteAloneAndInputsArePulledUp() {
    order.verify(library).setPullUpDown(27, 2);
    order.verify(library).setMode(27, 0);
    order.verify(library).write(4, false);
    order.verify(library).write(17, true);
    verify(library, times(3)).getMode(anyInt());
    verifyNoMoreInteractions(library);
  }

  @Test
  void linesTurnAround() {
    when(library.read(4)).thenReturn(1);
    var steps = new Sequence().turnToInput(A).read(A | IN).turnToOutput(A, A).low(A);
    bus.play(steps);
    assertThat(steps.reading(0)).isEqualTo(A);
    order.verify(library).setMode(4, 0);
    order.verify(library).read(4);
    order.verify(library).write(4, true);
    order.verify(library).write(4, false);
  }

  @Test
  void aWriteNeverDrivesAnInput() {
    clearInvocations(library);
    assertThatIllegalStateException().isThrownBy(() -> bus.write(A | IN, 0));
    verifyNoInteractions(library);
  }

  @Test
  void errorsNameTheCall() {
    when(library.write(4, true)).thenReturn(-31);
    assertThatThrownBy(() -> bus.write(A, A))
        .isInstanceOf(DisplayException.class)
        .hasMessageContainingAll("pin 4", "terminated");
    when(library.read(27)).thenThrow(new UnsatisfiedLinkError("read"));
    assertThatThrownBy(() -> bus.read(IN))
        .isInstanceOf(DisplayException.class)
        .hasMessageContaining("2.6.1");
  }

  @Test
  void displaysFinishBeforePigpioTerminatesAndNothingIsCalledAfterwards() {
    WaveEngine waves = bus.waves();
    bus.close();
    bus.close();
    assertThatIllegalStateException().isThrownBy(waves::stop);
    assertThatIllegalStateException().isThrownBy(() -> waves.create(new Pulses(1).add(0, 0, 1)));
    assertThatIllegalStateException().isThrownBy(() -> waves.play(new WaveChain().wave(0)));
    order.verify(library).write(17, false);
    order.verify(library).close();
    order.verifyNoMoreInteractions();
  }

  @Test
  void wavesReuseTheirPulseObjects() {
    when(library.gpioWaveCreate()).thenReturn(3);
    WaveEngine waves = bus.waves();
    assertThat(waves.create(new Pulses(2).add(A, 0, 0).add(0, A, 0))).isEqualTo(3);
    waves.create(new Pulses(1).add(A, 0, 0));
    waves.createPadded(new Pulses(2).add(A, B, 1).add(B, A, 2), 25);
    var added = ArgumentCaptor.forClass(GpioPulse[].class);
    verify(library, times(3)).gpioWaveAddGeneric(added.capture());
    verify(library).gpioWaveCreatePad(25, 25, 0);
    assertThat(added.getAllValues().get(1)).containsExactly(added.getValue()[0]);
    assertThat(added.getValue())
        .isSameAs(added.getAllValues().get(0))
        .extracting(p -> List.of(p.getGpioOn(), p.getGpioOff(), p.getUsDelay()))
        .containsExactly(List.of(A, B, 1), List.of(B, A, 2));
  }

  @Test
  void aWaveThatDoesNotFitLeavesNoPulsesStaged() {
    when(library.gpioWaveCreate()).thenReturn(-68);
    assertThatThrownBy(() -> bus.waves().create(new Pulses(1).add(A, 0, 0)))
        .isInstanceOf(WaveMemoryException.class);
    order.verify(library).gpioWaveAddNew();
    order.verify(library).gpioWaveAddGeneric(any());
    order.verify(library).gpioWaveCreate();
    order.verify(library).gpioWaveAddNew();
  }

  @Test
  void theOtherWaveCalls() {
    when(library.gpioWaveTxAt()).thenReturn(9999);
    when(library.gpioWaveTxBusy()).thenReturn(1);
    WaveEngine waves = bus.waves();
    waves.send(2, WaveMode.REPEAT_SYNC);
    waves.play(new WaveChain().wave(2).wave(1));
    assertThat(waves.playing()).isEqualTo(WaveEngine.IDLE);
    assertThat(waves.busy()).isTrue();
    waves.stop();
    waves.delete(2);
    waves.clear();
    order.verify(library).gpioWaveTxSend(2, 3);
    order.verify(library).gpioWaveChain(new byte[] {2, 1});
    order.verify(library).gpioWaveTxStop();
    order.verify(library).gpioWaveDelete(2);
    order.verify(library).gpioWaveClear();
  }

  @Test
  void anOldLibraryHasNoWaves() {
    when(library.getVersion()).thenReturn(71);
    assertThatThrownBy(bus::waves).hasMessageContainingAll("v71", "v78");
  }
}
