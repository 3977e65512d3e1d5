package alloy2tla.tlc.child;

import alloy2tla.tlc.Job;
import alloy2tla.tlc.Task;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import tla2sany.drivers.InitException;
import tla2sany.drivers.SANY;
import tla2sany.modanalyzer.SpecObj;
import tla2sany.parser.Operator;
import tlc2.TLCGlobals;
import tlc2.overrides.TLCOverrides;
import tlc2.util.FP64;
import tlc2.value.impl.ModelValue;
import util.InternTable;
import util.UniqueString;

/**
 * TLC's static state, put back before each job so that no job can tell what ran before it.
 *
 * <p>What matters is the table of interned names. A name's number orders model values and goes into
 * fingerprints, and the name itself holds the slot of its variable or definition. So every name
 * that TLC keeps in a static field is interned first, and each job starts from a copy of that
 * table.
 */
final class Globals {
  private static final List<String> NAME_HOLDERS =
      List.of(
          "tla2sany.semantic.ASTConstants",
          "tla2sany.semantic.Generator",
          "tla2sany.st.Location",
          "tla2sany.st.SyntaxTreeConstants",
          "tla2sany.parser.SyntaxTreeNode",
          "tlc2.tool.ToolGlobals",
          "tlc2.tool.BuiltInOPs",
          "tlc2.tool.Action",
          "tlc2.module.TLC",
          "tlc2.tool.impl.SpecProcessor");

  /** TLC's default of a million is far below what a large heap can hold. */
  private static final int LARGEST_SET = 50_000_000;

  /** TLC misreads a worker's number in its trace files if it takes more than seven bits. */
  private static final int MOST_WORKERS = 128;

  private final Sockets sockets;
  private final InternTable pristine;

  Globals() throws ReflectiveOperationException, IOException {
    sockets = Sockets.install();
    FP64.Init(0);
    for (String holder : NAME_HOLDERS) {
      Class.forName(holder);
    }
    Operator.VoidOperator();
    try {
      SANY.frontEndInitialize(
          new SpecObj("", new ModuleFiles(Path.of(""))),
          new PrintStream(OutputStream.nullOutputStream()));
    } catch (InitException e) {
      throw new IllegalStateException("SANY does not start", e);
    }
    pristine = UniqueString.internTbl;
  }

  Sockets sockets() {
    return sockets;
  }

  /**
   * A digest of the interned names, and of the numbers of the model values. Those of the names that
   * TLC takes from Java methods vary with the order of reflection, and are in no state.
   */
  static long names() {
    long digest = 0;
    for (UniqueString name : UniqueString.internTbl.toMap().values()) {
      digest += FP64.New(name.toString());
    }
    for (ModelValue value : ModelValue.mvs) {
      digest = value.val.fingerPrint(digest);
    }
    return digest;
  }

  void reset(Job job) throws ReflectiveOperationException {
    pristine.toMap().values().forEach(name -> name.setLoc(-1));
    UniqueString.internTbl = copy(pristine);
    UniqueString.setVariableCount(0);
    // With several workers, TLC's liveness check can miss a violation (tlaplus/tlaplus 971).
    boolean single = job.task() instanceof Task.Liveness || job.task() instanceof Task.Simulation;
    TLCGlobals.setNumWorkers(single ? 1 : Math.min(MOST_WORKERS, job.limits().workers()));
    TLCGlobals.mainChecker = null;
    TLCGlobals.setBound = LARGEST_SET;
    // The search itself decides when it has enough violations.
    TLCGlobals.continuation = true;
    System.setProperty(TLCOverrides.PROPERTY, String.join(",", job.spec().overrides()));
  }

  private static InternTable copy(InternTable table) throws IllegalAccessException {
    InternTable copy = new InternTable(1);
    for (Field field : InternTable.class.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        field.setAccessible(true);
        Object value = field.get(table);
        field.set(copy, value instanceof UniqueString[] names ? names.clone() : value);
      }
    }
    return copy;
  }
}
