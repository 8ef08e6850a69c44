package dev.pilcd.sim.pigpiod;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptsTest extends DaemonFixture {
  private static final int INITIALISING = 0;
  private static final int HALTED = 1;
  private static final int RUNNING = 2;

  private int store(String text) {
    return wire.call(Op.PROC, 0, 0, text.getBytes(StandardCharsets.US_ASCII));
  }

  private int run(String text, int... parameters) {
    int script = store(text);
    runMicros(1_000);
    assertThat(wire.call(Op.PROCR, script, 0, Wire.words(parameters))).isZero();
    runMicros(1_000);
    return script;
  }

  private int[] status(int script) {
    assertThat(wire.call(Op.PROCP, script)).isEqualTo(44);
    return wire.extension(11);
  }

  @ParameterizedTest
  @CsvSource({
    "lda p1 add 5 sub 2 mlt p2 sta p0, 30",
    "lda -7 div 2 sta p0, -3",
    "lda -7 mod p2 sta p0, -1",
    "LDA 0x1F And 012 or 1 xor 2 sta p0, 9",
    "lda -8 rra 1 rla 3 inra inra dcra sta p0, -31",
    "ld v149 3 rl 149 4 rr v149 1 inr v149 ld p0 v149, 25",
    "ld v0 9 x v0 p1 lda v0 mlt p1 xa p0 add p0 sta p0, 63",
    "push p1 lda 2 pusha pop v0 popa sub v0 sta p0, 5",
    "tag 5 inr p0 dcr p1 jnz 5, 7",
    "lda 3 cmp p1 jm 1 halt tag 1 cmp 3 jp 2 halt tag 2 jz 3 halt tag 3 sta p0, 3",
    "lda 3 cmp 2 jm 1 jz 1 cmp 4 jp 1 inr p0 tag 1, 1",
    "lda 1 cmp 1 lda 5 jnz 1 sta p0 tag 1, 5",
    "call 9 call 9 halt tag 9 inr p0 ret, 2",
    "lda 5 mics 1 sta p0, 0",
    "mils 60001 sta p0, -65",
    "w 0 1 sta p0, -41",
    "m 6 w w 6 1 bs1 48 bc1 16 pud p1 u br1 sta p0, 224",
    "m 6 5 mg 6 sta p0, 2",
    "inr p0 ret inr p0, 1",
    "tag 0 inr p0 call 0, 257",
    "inr p0 div 0 inr p0, 1"
  })
  void computes(String text, int expected) {
    assertThat(status(run(text, 0, 7, 3))).startsWith(HALTED, expected);
  }

  @ParameterizedTest
  @CsvSource({
    "frob, -55",
    "lda, -55",
    "lda p10, -55",
    "sta v150, -55",
    "lda P0, -55",
    "mils -1, -55",
    "m 4 x, -55",
    "jmp v0, -55",
    "procd 0, -55",
    "lda 99999999999999999999, -55",
    "tag 1 tag 1, -53",
    "jmp 1, -63"
  })
  void refusesBadTextAndKeepsTheSlot(String text, int error) {
    assertThat(store(text)).isEqualTo(error);
    assertThat(store("halt")).isZero();
  }

  @Test
  void hasFiftyTagsAndThirtyTwoSlots() {
    String tags = IntStream.range(0, 50).mapToObj(tag -> "tag " + tag + " ").collect(joining());
    assertThat(store(tags + "tag 50")).isEqualTo(-54);
    for (int slot = 0; slot < 32; slot++) {
      assertThat(store(tags)).isEqualTo(slot);
    }
    assertThat(store("halt")).isEqualTo(-57);
    assertThat(wire.call(Op.PROCD, 9)).isZero();
    for (Op op : new Op[] {Op.PROCD, Op.PROCP, Op.PROCR, Op.PROCS, Op.PROCU}) {
      assertThat(new int[] {wire.call(op, 9), wire.call(op, 32), wire.call(op, -1)})
          .containsOnly(-48);
    }
    assertThat(store("halt")).isEqualTo(9);
  }

  @Test
  void aNewScriptTakesParametersButCannotRunYet() {
    int script = store("halt");
    assertThat(wire.call(Op.PROCR, script, 0, Wire.words(9, 9, 9, 9))).isEqualTo(-62);
    assertThat(wire.call(Op.PROCU, script, 0, Wire.words(1, 2, 3))).isZero();
    assertThat(wire.call(Op.PROCU, script, 0, Wire.words(4))).isZero();
    assertThat(wire.call(Op.PROCU, script, 0, Wire.words(new int[11]))).isEqualTo(-61);
    assertThat(status(script)).containsExactly(INITIALISING, 4, 2, 3, 0, 0, 0, 0, 0, 0, 0);
    runMicros(500);
    assertThat(status(script)).startsWith(HALTED, 4);
  }

  @Test
  void variablesOutlastARunAndARunningScriptIsNotRestarted() {
    int script = run("inr v0 ld p1 v0 mils 10");
    wire.call(Op.PROCR, script, 0, Wire.words(5));
    runMicros(20_000);
    assertThat(status(script)).startsWith(HALTED, 5, 1);
    wire.call(Op.PROCR, script);
    runMicros(1_000);
    assertThat(status(script)).startsWith(RUNNING, 5, 2);
  }

  @Test
  void stoppingReturnsAtOnceAndDeletingWaitsForTheDelay() {
    int stopped = run("mils 100 w 4 1");
    long began = board.clock().nanoTime();
    wire.call(Op.PROCS, stopped);
    assertThat(board.clock().nanoTime()).isEqualTo(began);
    assertThat(status(stopped)).startsWith(RUNNING);
    runMicros(100_000);
    assertThat(status(stopped)).startsWith(HALTED);

    int deleted = run("mils 100 w 4 1");
    began = board.clock().nanoTime();
    wire.call(Op.PROCD, deleted);
    assertThat(board.clock().nanoTime() - began).isEqualTo(100_000_000);
    runMicros(100_000);
    assertThat(edges()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"tag 0 jmp 0", "tag 0 mics 0 jmp 0", "nop"})
  void aBusyLoopLetsTimePass(String text) {
    int script = run(text);
    runMicros(200_000);
    assertThat(status(script)).startsWith(RUNNING);
    assertThat(wire.call(Op.PROCD, script)).isZero();
  }

  @Test
  void aScriptOutlivesItsClientButNotTheDaemon() throws IOException {
    run("tag 0 w 4 1 mils 5 w 4 0 mils 5 jmp 0");
    wire.close();
    runMicros(98_000);
    assertThat(rises(A)).isEqualTo(10);
    daemon.close();
    runMicros(100_000);
    assertThat(rises(A)).isEqualTo(10);
  }
}
