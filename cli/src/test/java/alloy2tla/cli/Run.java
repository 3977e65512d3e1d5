package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.api.Checker;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the command line, in this JVM. */
record Run(int status, String out, String err) {
  /** Shared, since starting TLC takes far longer than the tests' searches. It ends with the JVM. */
  static final Checker CHECKER = new Checker();

  static Run of(Object... arguments) {
    return typing("", arguments);
  }

  static Run typing(String input, Object... arguments) {
    return on(false, Map.of(), input, arguments);
  }

  static Run on(
      boolean terminal, Map<String, String> environment, String input, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Terminal(new StringReader(input), out, err, terminal, environment),
            CHECKER,
            Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /** This run, once it is seen to have ended with a status and no stack trace. */
  Run exits(int expected) {
    assertEquals(expected, status, this::toString);
    assertFalse(err.contains("\tat "), err);
    return this;
  }

  Run prints(String text) {
    assertTrue(out.contains(text), () -> "no '" + text + "' in " + this);
    return this;
  }

  Run tells(String text) {
    assertTrue(err.contains(text), () -> "no '" + text + "' in " + this);
    return this;
  }

  JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  JsonObject result(int index) {
    return json().getAsJsonArray("results").get(index).getAsJsonObject();
  }
}
