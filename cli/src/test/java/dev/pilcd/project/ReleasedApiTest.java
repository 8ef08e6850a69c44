package dev.pilcd.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.cli.Run;
import dev.pilcd.cli.common.ExitStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** All that was released still works. To release what is new, run this with -Dpilcd.release. */
class ReleasedApiTest {
  private static final Path RELEASED = Checkout.ROOT.resolve(".ci/released-api.txt");

  @Test
  void nothingReleasedIsBroken() throws IOException {
    Set<String> current = new TreeSet<>(Promises.of(Run.commandLine()));
    current.addAll(Promises.of(ExitStatus.class));
    Checkout.exportedTypes().forEach(type -> current.addAll(Promises.of(type)));
    List<String> released = Files.readAllLines(RELEASED);

    assertThat(Promises.breaks(released, current)).isEmpty();
    if (System.getProperty("pilcd.release") != null) {
      Files.write(RELEASED, current);
    }
    assertThat(released).contains("hd44780.CharacterLcd: class", "pilcd doctor: command");
  }

  public interface Old {
    int size(int row);
  }

  public interface WithDefault extends Old {
    default void reset() {}
  }

  public interface WithAbstract extends Old {
    void reset();
  }

  public interface OtherResult {
    long size(int row);
  }

  public interface Throwing {
    int size(int row) throws IOException;
  }

  @ParameterizedTest
  @CsvSource({
    "WithDefault, ''",
    "WithAbstract, new: T: demands reset()",
    "OtherResult, gone: T: size(int) -> int",
    "Throwing, gone: T: size(int) -> int"
  })
  void aChangedTypeIsJudged(String successor, String firstBreak) throws ClassNotFoundException {
    Class<?> changed = Class.forName(getClass().getName() + "$" + successor);

    List<String> breaks = Promises.breaks(asT(Old.class), new TreeSet<>(asT(changed)));

    assertThat(breaks.stream().findFirst().orElse("")).isEqualTo(firstBreak);
  }

  private static List<String> asT(Class<?> type) {
    return Promises.of(type).stream().map(line -> line.replaceFirst("[^:]+", "T")).toList();
  }

  @Test
  void anOptionMayGainANameButNotLoseOneOrBecomeRequired() {
    List<String> released = commandWith(option -> option);

    assertThat(breaks(released, option -> option.names("--a", "--b"))).isEmpty();
    assertThat(breaks(released, option -> option.names("--b")))
        .containsExactly("gone: c: --a takes 1");
    assertThat(breaks(released, option -> option.required(true)))
        .containsExactly("new: c: demands --a");
  }

  private static List<String> breaks(
      List<String> released, UnaryOperator<OptionSpec.Builder> change) {
    return Promises.breaks(released, new TreeSet<>(commandWith(change)));
  }

  private static List<String> commandWith(UnaryOperator<OptionSpec.Builder> change) {
    OptionSpec option = change.apply(OptionSpec.builder("--a").type(int.class)).build();
    return Promises.of(new CommandLine(CommandSpec.create().name("c").addOption(option)));
  }
}
