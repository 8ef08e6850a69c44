package dev.pilcd.sim.pigpiod;

import dev.pilcd.sim.dma.PigpioErrorCodes;
import dev.pilcd.sim.pigpiod.ScriptInstruction.Operand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of one script. */
final class ScriptParser {
  private static final int MOST_TAGS = 50;
  private static final String MODE_LETTERS = "RW540123";
  private static final String PULL_LETTERS = "ODU";
  private static final Pattern WORD = Pattern.compile("\\s*(\\S+)\\s*");
  private static final Pattern LETTER = Pattern.compile("(\\S)\\s*");

  /** Numbers are written as in C. Unlike words, the letter of a register must be lower case. */
  private static final Pattern OPERAND =
      Pattern.compile("([vp]?)([-+]?(?:0[xX]\\p{XDigit}+|0[0-7]*|[1-9][0-9]*))\\s*");

  private final String text;
  private final List<ScriptInstruction> steps = new ArrayList<>();
  private final Map<Integer, Integer> tags = new HashMap<>();
  private int position;

  /** A script that pigpio refuses. */
  static final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    private final int error;

    Refusal(int error) {
      super("pigpio error " + error);
      this.error = error;
    }

    int error() {
      return error;
    }
  }

  private ScriptParser(String text) {
    this.text = text;
  }

  static List<ScriptInstruction> parse(String text) throws Refusal {
    var parser = new ScriptParser(text);
    while (parser.position < text.length()) {
      parser.add(parser.instruction());
    }
    var program = new ArrayList<ScriptInstruction>();
    for (ScriptInstruction step : parser.steps) {
      program.add(parser.resolve(step));
    }
    return program;
  }

  private void add(ScriptInstruction step) throws Refusal {
    if (step.operation() != ScriptOperation.TAG) {
      steps.add(step);
    } else if (tags.size() == MOST_TAGS) {
      throw new Refusal(PigpioErrorCodes.TOO_MANY_TAGS);
    } else if (tags.put(step.first().value(), steps.size()) != null) {
      throw new Refusal(PigpioErrorCodes.DUP_TAG);
    }
  }

  private ScriptInstruction resolve(ScriptInstruction step) throws Refusal {
    if (step.operation().form() != ScriptOperation.Form.TARGET) {
      return step;
    }
    Integer target = tags.get(step.first().value());
    if (target == null) {
      throw new Refusal(PigpioErrorCodes.BAD_TAG);
    }
    return new ScriptInstruction(step.operation(), Operand.number(target), Operand.NONE);
  }

  private ScriptInstruction instruction() throws Refusal {
    ScriptOperation operation =
        ScriptOperation.named(take(WORD).group(1))
            .orElseThrow(() -> new Refusal(PigpioErrorCodes.BAD_SCRIPT_CMD));
    Operand first =
        switch (operation.form()) {
          case NONE -> Operand.NONE;
          case VALUE -> value();
          case TARGET -> tag();
          case REGISTER, REGISTER_VALUE, TWO_REGISTERS -> register();
          case NATURAL, TWO_NATURALS, PIN_MODE, PIN_PULL -> natural();
        };
    Operand second =
        switch (operation.form()) {
          case NONE, VALUE, TARGET, REGISTER, NATURAL -> Operand.NONE;
          case REGISTER_VALUE -> value();
          case TWO_REGISTERS -> register();
          case TWO_NATURALS -> natural();
          case PIN_MODE -> letter(MODE_LETTERS);
          case PIN_PULL -> letter(PULL_LETTERS);
        };
    return new ScriptInstruction(operation, first, second);
  }

  private Operand value() throws Refusal {
    Matcher match = take(OPERAND);
    int number = decode(match.group(2));
    return switch (match.group(1)) {
      case "v" -> variable(number);
      case "p" -> {
        require(number >= 0 && number < Script.PARAMETERS);
        yield new Operand(true, number);
      }
      default -> Operand.number(number);
    };
  }

  private static int decode(String number) throws Refusal {
    try {
      return Long.decode(number).intValue();
    } catch (NumberFormatException tooLong) {
      throw new Refusal(PigpioErrorCodes.BAD_SCRIPT_CMD);
    }
  }

  /** Where a register is due, a bare number names a variable. */
  private Operand register() throws Refusal {
    Operand operand = value();
    return operand.register() ? operand : variable(operand.value());
  }

  private static Operand variable(int number) throws Refusal {
    require(number >= 0 && number < Script.VARIABLES);
    return new Operand(true, Script.PARAMETERS + number);
  }

  private Operand natural() throws Refusal {
    Operand operand = value();
    require(operand.value() >= 0);
    return operand;
  }

  private Operand tag() throws Refusal {
    Operand operand = value();
    require(!operand.register());
    return operand;
  }

  private Operand letter(String choices) throws Refusal {
    int index = choices.indexOf(take(LETTER).group(1).toUpperCase(Locale.ROOT));
    require(index >= 0);
    return Operand.number(index);
  }

  private Matcher take(Pattern pattern) throws Refusal {
    Matcher match = pattern.matcher(text).region(position, text.length());
    require(match.lookingAt());
    position = match.end();
    return match;
  }

  private static void require(boolean valid) throws Refusal {
    if (!valid) {
      throw new Refusal(PigpioErrorCodes.BAD_SCRIPT_CMD);
    }
  }
}
