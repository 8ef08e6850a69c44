package dev.pilcd.benchmarks;

import dev.pilcd.bus.Claim;
import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.Sequence;
import dev.pilcd.time.BusClock;
import dev.pilcd.wave.WaveBus;
import dev.pilcd.wave.WaveEngine;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicLong;

/** Passes every call on to a bus, and counts the streamed pieces that are built. */
final class CountingBus implements WaveBus {
  private final AtomicLong pieces = new AtomicLong();
  private final WaveBus bus;
  private final WaveEngine engine;

  CountingBus(WaveBus bus) {
    this.bus = bus;
    engine = bus.waves();
  }

  long pieces() {
    return pieces.get();
  }

  @Override
  public WaveEngine waves() {
    Class<?>[] types = {WaveEngine.class};
    return (WaveEngine) Proxy.newProxyInstance(getClass().getClassLoader(), types, this::call);
  }

  private Object call(Object proxy, Method method, Object[] arguments) throws Throwable {
    if (method.getName().equals("createPadded")) {
      pieces.incrementAndGet();
    }
    try {
      return method.invoke(engine, arguments);
    } catch (InvocationTargetException wrapped) {
      throw wrapped.getCause();
    }
  }

  @Override
  public Claim claim(LineRequest request, Runnable finish) {
    return bus.claim(request, finish);
  }

  @Override
  public void play(Sequence sequence) {
    bus.play(sequence);
  }

  @Override
  public BusClock clock() {
    return bus.clock();
  }

  @Override
  public void close() {
    bus.close();
  }
}
