package alloy2tla.tlc.child;

import alloy2tla.tlc.search.Halt;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import tlc2.output.EC;
import tlc2.output.MP;
import tlc2.output.MPRecorder;
import tlc2.tool.TLCState;
import tlc2.tool.TLCStateInfo;
import util.ToolIO;

/**
 * Takes what TLC and SANY would print. A violation is passed on, a printed lasso is kept, and any
 * other error halts the job, so that none can go unnoticed behind "no error".
 */
final class Transcript extends MPRecorder {
  private static final int KEPT_CHARACTERS = 8000;

  private final Halt halt;
  private final StringBuilder output = new StringBuilder();
  private final List<TLCState> lasso = new ArrayList<>();
  // TLC gives a message's code, and then on the same thread prints it.
  private final ThreadLocal<Integer> lastCode = new ThreadLocal<>();
  private volatile Runnable onViolation = () -> {};
  private int loop = -1;

  Transcript(Halt halt) {
    this.halt = halt;
  }

  void install() {
    MP.setRecorder(this);
    ToolIO.out =
        new PrintStream(OutputStream.nullOutputStream()) {
          @Override
          public void print(String text) {
            printed(String.valueOf(text));
          }

          @Override
          public void print(Object value) {
            print(String.valueOf(value));
          }

          @Override
          public void println(String text) {
            print(text);
          }

          @Override
          public void println(Object value) {
            print(value);
          }
        };
    ToolIO.err = ToolIO.out;
  }

  /** From now on, TLC's messages go nowhere. */
  void discard() {
    ToolIO.out = new PrintStream(OutputStream.nullOutputStream());
  }

  /** Sets what to do, on the thread that made the state, when a state or step breaks a property. */
  void onViolation(Runnable action) {
    onViolation = action;
  }

  @Override
  public void record(int code, Object... details) {
    lastCode.set(code);
    switch (code) {
      case EC.TLC_INVARIANT_VIOLATED_INITIAL,
          EC.TLC_INVARIANT_VIOLATED_BEHAVIOR,
          EC.TLC_PROPERTY_VIOLATED_INITIAL,
          EC.TLC_ACTION_PROPERTY_VIOLATED_BEHAVIOR -> {
        lastCode.remove();
        onViolation.run();
      }
      case EC.TLC_TEMPORAL_PROPERTY_VIOLATED,
          EC.TLC_COUNTER_EXAMPLE,
          EC.TLC_BEHAVIOR_UP_TO_THIS_POINT ->
          lastCode.remove();
      case EC.TLC_STATE_PRINT2, EC.TLC_STATE_PRINT3, EC.TLC_BACK_TO_STATE ->
          recordLasso(code, details);
      default -> {}
    }
  }

  private synchronized void recordLasso(int code, Object[] details) {
    if (code == EC.TLC_BACK_TO_STATE) {
      loop = Integer.parseInt((String) details[0]) - 1;
    } else if (code == EC.TLC_STATE_PRINT3) {
      // "Stuttering" also ends a loop that was printed right round to its first state.
      loop = (Integer) details[1] - 2;
      if (loop < lasso.size() - 1) {
        lasso.remove(lasso.size() - 1);
      }
    } else {
      TLCStateInfo printed = (TLCStateInfo) details[0];
      lasso
          .subList(Math.min(lasso.size(), Math.max(0, (Integer) details[1] - 1)), lasso.size())
          .clear();
      lasso.add(printed.state);
    }
  }

  private void printed(String text) {
    boolean coded = lastCode.get() != null;
    lastCode.remove();
    if (coded && (text.startsWith("Error: ") || text.startsWith("TLC Bug: "))) {
      halt.fail(text.substring(text.indexOf(": ") + 2));
      // TLC would go on to work out a trace, or to exit before the outcome is sent.
      halt.unwindIfSet();
    } else if (!coded) {
      keep(text);
    }
  }

  private synchronized void keep(String text) {
    boolean routine = text.startsWith("Parsing file") || text.startsWith("Semantic processing");
    if (!routine && output.length() < KEPT_CHARACTERS) {
      output.append(text).append('\n');
    }
  }

  /** What was printed without a code, which is where SANY puts its errors. */
  synchronized String uncoded() {
    return output.toString().strip();
  }

  synchronized List<TLCState> lasso() {
    return List.copyOf(lasso);
  }

  /** The position in {@link #lasso} that its last state steps to, if TLC has printed one. */
  synchronized OptionalInt loop() {
    return loop < 0 ? OptionalInt.empty() : OptionalInt.of(loop);
  }
}
