package dev.pilcd.sim.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;

/** Reads a view's events as a page does. */
final class Viewer implements AutoCloseable {
  private final HttpURLConnection connection;
  private final BufferedReader events;

  Viewer(URI page) throws IOException {
    connection = (HttpURLConnection) page.resolve("events").toURL().openConnection(Proxy.NO_PROXY);
    events = new BufferedReader(new InputStreamReader(connection.getInputStream(), UTF_8));
  }

  /** Returns the next line that has the text in it. */
  String await(String text) throws IOException {
    for (String line = events.readLine(); line != null; line = events.readLine()) {
      if (line.contains(text)) {
        return line;
      }
    }
    throw new AssertionError("The events ended without " + text);
  }

  /** Waits until the server has had nothing to say for a while. */
  void awaitHeartbeat() throws IOException {
    String line;
    do {
      line = await(":");
    } while (!line.equals(":"));
  }

  @Override
  public void close() {
    connection.disconnect();
  }
}
