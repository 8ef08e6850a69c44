package dev.pilcd.kg057;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** PBM and XBM files. */
class BitmapFileTest {
  private static final List<String> ROWS = List.of("1100000001", "0000101000");

  private static final String PLAIN = "P1\n# Grüße\n10 2\n1 1 0 0 0 0 0 0 0 1\n0000101000\n";
  private static final String PACKED = "P4\n# made by hand\n10 2\n\u00C0\u007F\n\0";
  private static final String XBM =
      """
      /* a { comment */
      #define my-icon_width 10
      #define my-icon_height 2
      #define my-icon_x_hot -1
      static const unsigned char icon_bits[] PROGMEM = {
        0x03, 0XFE, // the first row
        0b01010000, 0, };
      """;
  private static final String X10 =
      "#define width 10\n#define height 2\nstatic short bits[] = {0x0203,0x0050};";

  private static PanelFrame read(byte[] file) {
    return PanelFrame.read(new ByteArrayInputStream(file), FrameOptions.DEFAULT);
  }

  private static PanelFrame expected() {
    return PanelFrame.of(
        (x, y) -> y >= 88 && y < 152 && ROWS.get((y - 88) / 32).charAt(x / 32) == '0');
  }

  @ParameterizedTest
  @ValueSource(strings = {PLAIN, XBM, X10})
  void textIsReadHoweverItWasSaved(String text) {
    for (String saved :
        List.of(
            text, text.replace("\n", "\r\n"), text.replace("\n", "\r"), "\n  " + text.strip())) {
      for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
        assertThat(read(saved.getBytes(Charset.forName(charset)))).isEqualTo(expected());
        assertThat(read(("\uFEFF" + saved).getBytes(Charset.forName(charset))))
            .isEqualTo(expected());
      }
      assertThat(read(saved.getBytes(ISO_8859_1))).isEqualTo(expected());
    }
  }

  @Test
  void packedPixelsMayLookLikeBlanks() {
    for (String file : List.of(PACKED, PACKED + PACKED, PACKED.replace("2\n", "2\r\n"))) {
      assertThat(read(file.getBytes(ISO_8859_1))).isEqualTo(expected());
    }
    for (String file : List.of("P4 8 1\n\n", "P4 8 1\r\n", "P4 8 1\r\n\n", "P4 8 1#c\n\n")) {
      assertThat(read(file.getBytes(ISO_8859_1)))
          .isEqualTo(read(ImageBytes.text("P1 8 1 00001010")));
    }
  }

  @Test
  void aFullFramePassesDotForDot() {
    PanelFrame frame = Pictures.noise(11);
    var text = new StringBuilder("P1 320 240 ");
    for (int dot = 0; dot < 320 * 240; dot++) {
      text.append(frame.isWhite(dot % 320, dot / 320) ? '0' : '1');
    }
    assertThat(read(ImageBytes.text(text.toString()))).isEqualTo(frame);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      P1 2 2 101                                  | cut short
      P1 2 2 10101                                | more pixels than its size of 2x2
      P1 2 2 1021                                 | line 1 has '2' in place of 0 or 1
      P1 -2 2                                     | in place of the width
      P1 0 2                                      | given as 0x2
      P1 18446744073709551617 1 1                 | in place of the width
      P1 4294967297 1 1                           | 32768 a side
      P4 20000 20000 x                            | 120 million
      P4 10000 10000 x                            | cut short
      P5 1 1 255 x                                | PGM
      /* XPM */ static char *x[] = {              | XPM
      '#include <stdio.h> int main() {}'          | not a PNG
      '#define width 8 char b[] = {1}'            | only one of its width and height
      '#define width 8 #define height 2 {1}'      | cut short
      '#define width 8 #define height 1 {1'       | cut short
      '#define width 8 #define height 1 {1, 2}'   | more pixels
      '#define width 8 #define height 1 {256}'    | line 1 has '256' in place of a number of 8 bits
      '#define width 8 #define height 1 {-1}'     | has '-1'
      '#define width 40000 #define height 1 {1}'  | 32768 a side
      """)
  void aRefusalNamesItsCause(String file, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(ImageBytes.text(file)))
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {PLAIN, PACKED, XBM, X10})
  void aMangledFileIsReadOrRefusedForAReasonOfOurs(String sample) {
    var random = new Random(57);
    int refused = 0;
    for (int round = 0; round < 400; round++) {
      var file = new StringBuilder(sample);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(file.length());
        char any =
            random.nextBoolean()
                ? sample.charAt(random.nextInt(sample.length()))
                : (char) random.nextInt(256);
        file.replace(at, at + random.nextInt(3), String.valueOf(any).repeat(random.nextInt(3)));
      }
      try {
        read(file.toString().getBytes(ISO_8859_1));
      } catch (IllegalArgumentException refusal) {
        refused++;
        assertThat(refusal.getCause()).as(file.toString()).isInstanceOf(IOException.class);
        assertThat(refusal.getMessage()).doesNotContainPattern("\\p{Cc}");
      }
    }
    assertThat(refused).isBetween(100, 399);
  }
}
