package alloy2tla.checker.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.tlc.Translation;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Job;
import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A module under the constants of another scope is the model at that scope, or TLC refuses it. */
class EditedScopesTest {
  private static final Tlc TLC = new Tlc();

  @AfterAll
  static void stop() {
    TLC.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          bench/ring/ring.als; AtMostOneLeader; 3 Node; 4 Node
          bench/ring/ring.als; AtMostOneLeader; 5 Node; 2 Node
          bench/hotel/hotel.als; SafeIfPrompt; 4 Key, exactly 2 Room, 2 Guest; \
          5 Key, exactly 3 Room, 1 Guest
          scopes/paxos_rel.als; Agreement; exactly 3 Acceptor, 3 Ballot, exactly 2 Value; \
          exactly 2 Acceptor, 2 Ballot, exactly 3 Value
          scopes/paxos_rel.als; Agreement; exactly 2 Acceptor, 3 Ballot, exactly 2 Value; \
          exactly 1 Acceptor, 4 Ballot, exactly 1 Value
          """)
  void editingTheConstantsGivesTheStatesOfTheNewScope(
      String file, String assertion, String from, String to) throws IOException {
    Translation written = translate(file, assertion, from);
    Translation wanted = translate(file, assertion, to);
    long states = states(wanted, wanted);
    assertEquals(states, states(written, wanted));
    assertTrue(states > 10, "too few states to tell");
  }

  @ParameterizedTest
  @CsvSource({
    "x = first.next.next and some x, 2, COMPLETE",
    "x in first.next.nexts and some x - last, 4, FOUND"
  })
  void aSetBuiltFromAnOrderIsRightAtAnotherSize(String goal, int size, Outcome.Ending ending) {
    String model = "open util/ordering[T] sig T {} lone sig x in T {} run { " + goal + " } for ";
    assertEquals(ending, run(translate(model + "3 T"), translate(model + size + " T")).ending());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          no x and #B = 2;              3 T, 3 A; 3 T, 8 A
          some x and mul[#B, 2] > #T;   3 T, 3 A; 3 T, 4 A
          """)
  void tlcRefusesAScopeThatAConclusionDoesNotCover(String goal, String from, String to) {
    String model =
        "open util/ordering[T] sig T {} lone sig x in T {} sig A {} sig B in A {} run { ";
    Outcome outcome =
        run(translate(model + goal + " } for " + from), translate(model + goal + " } for " + to));
    assertEquals(Outcome.Ending.ERROR, outcome.ending());
    assertTrue(outcome.message().contains("Assumption"), outcome.message());
  }

  /** With three times, {@code first.next.next} is the last, which it is not with four. */
  @Test
  void timeThatBecameStepsKeepsItsLength() {
    String model =
        """
    open util/ordering[Time]
    sig Time {} sig Job { done: set Time }
    fact { no done.first and all t: Time - last | one j: Job | done.(t.next) = done.t + j }
    run { done.(first.next.next) = Job } for exactly 3 Job,\s""";
    Outcome outcome = run(translate(model + "3 Time"), translate(model + "4 Time"));
    assertTrue(outcome.message().contains("Assumption"), outcome::toString);
  }

  @Test
  void theScopeLeavesNoMarkButInTheHeader() throws IOException {
    String small = file(translate("bench/ring/ring.als", "AtMostOneLeader", "6 Node"), ".tla");
    String large = file(translate("bench/ring/ring.als", "AtMostOneLeader", "9 Node"), ".tla");
    assertEquals(small.replace("6 Node", "9 Node"), large);
  }

  private static Translation translate(String file, String assertion, String scope)
      throws IOException {
    String model =
        Files.readString(Path.of("testdata", file)).replaceAll("(?m)^(check|run) .*", "");
    return translate(model + "check " + assertion + " for " + scope);
  }

  private static Translation translate(String text) {
    return Translation.of(Programs.load(Source.of("m.als", text)).problem(0), Settings.DEFAULT);
  }

  private static long states(Translation module, Translation constants) {
    Outcome outcome = run(module, constants);
    assertEquals(Outcome.Ending.COMPLETE, outcome.ending(), outcome.message());
    return outcome.statistics().distinct();
  }

  private static Outcome run(Translation module, Translation constants) {
    String config =
        file(module, ".cfg")
            .lines()
            .map(line -> edited(line, file(constants, ".cfg")))
            .collect(Collectors.joining("\n"));
    Task task = config.contains("PROPERT") ? new Task.Liveness() : Task.Safety.FIRST;
    return TLC.run(
        new Job(Spec.of(module.module(), file(module, ".tla"), config), task, Limits.DEFAULT));
  }

  /** A line of a .cfg, with another's value if it sets a constant. */
  private static String edited(String line, String other) {
    int equals = line.indexOf(" = ");
    return equals < 0
        ? line
        : other
            .lines()
            .filter(each -> each.startsWith(line.substring(0, equals + 3)))
            .findFirst()
            .orElse(line);
  }

  private static String file(Translation translation, String extension) {
    return Objects.requireNonNull(translation.files().get(translation.module() + extension));
  }
}
