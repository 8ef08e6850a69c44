package dev.pilcd.cli;

import static java.net.http.HttpResponse.BodyHandlers.ofLines;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewOptionTest {
  private static final String ADDRESS = "pilcd: watch it at ";

  @ParameterizedTest
  @CsvSource({"hd44780 print Watched --view, Watched", "demo --view-port=0, 1013.25"})
  void thePageShowsTheGlassAndOutlastsTheWork(String words, String shown) throws Exception {
    Process command =
        new ProcessBuilder(Run.inNewJvm(words.split(" "))).redirectOutput(Redirect.DISCARD).start();
    try (BufferedReader err = command.errorReader()) {
      String address =
          err.lines().filter(line -> line.startsWith(ADDRESS)).findFirst().orElseThrow();
      assertThat(err.readLine()).contains("until Ctrl-C");

      var events = URI.create(address.substring(ADDRESS.length()) + "events");
      try (Stream<String> lines =
          HttpClient.newHttpClient()
              .send(HttpRequest.newBuilder(events).build(), ofLines())
              .body()) {
        assertThat(lines.filter(line -> line.startsWith("data:")).findFirst().orElseThrow())
            .contains(shown);
      }
    } finally {
      command.destroyForcibly();
    }
  }

  @Test
  void withSecondsTheCommandEndsByItself() {
    Run run = Run.of("fcd1621", "watchdog", "--seconds=0.1", "--timeout=125ms", "--view");
    assertThat(run.succeeded().err()).contains(ADDRESS + "http://127.0.0.1:");
  }

  @Test
  void refusesARealBusAndAWrongPort() {
    Run.of("hd44780", "print", "a", "--view", "--bus=pi4j")
        .failed(2, "--view is for the simulated");
    Run.of("demo", "--view-port=70000").failed(2, "0 to 65535");
  }
}
