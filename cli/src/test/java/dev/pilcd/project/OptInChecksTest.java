package dev.pilcd.project;

import static dev.pilcd.project.Checkout.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checks in .ci run seldom, so their Java could fall behind the code unnoticed. */
class OptInChecksTest {
  @Test
  void theirProgramsCompile(@TempDir Path classes) {
    List<Path> programs = Checkout.filesUnder(ROOT.resolve(".ci"), ".java");
    String[] arguments =
        Stream.concat(
                Stream.of("-proc:none", "-encoding", "UTF-8", "-d", classes.toString()),
                programs.stream().map(Path::toString))
            .toArray(String[]::new);
    var errors = new ByteArrayOutputStream();

    int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments);

    assertThat(programs).isNotEmpty();
    assertThat(status).as(errors.toString(Charset.defaultCharset())).isZero();
  }
}
