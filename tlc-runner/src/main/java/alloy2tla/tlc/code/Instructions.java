package alloy2tla.tlc.code;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the instructions of one method, whose parameters are the two states. */
final class Instructions {
  private static final int FIRST_LOCAL = 3;

  private final MethodVisitor out;
  private final Methods methods;
  private final List<long[]> tables;
  private final IdentityHashMap<Code, Integer> slots = new IdentityHashMap<>();

  /** The tables that the method looks into are added to a list. */
  Instructions(MethodVisitor out, Methods methods, List<long[]> tables) {
    this.out = out;
    this.methods = methods;
    this.tables = tables;
  }

  void method(int number) {
    for (Code variable : methods.locals(number)) {
      int slot = FIRST_LOCAL + 2 * slots.size();
      slots.put(variable, slot);
      out.visitInsn(Opcodes.LCONST_0);
      out.visitVarInsn(Opcodes.LSTORE, slot);
    }
    inline(methods.bodies().get(number));
    out.visitInsn(Opcodes.LRETURN);
  }

  private boolean isCall(Code code) {
    return !code.isTrivial() && methods.method(code) != null;
  }

  /** Leaves a value on the stack. */
  private void value(Code code) {
    if (isCall(code)) {
      for (int argument = 0; argument < FIRST_LOCAL; argument++) {
        out.visitVarInsn(Opcodes.ALOAD, argument);
      }
      out.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL,
          Assembler.CLASS,
          "m" + methods.method(code),
          Assembler.METHOD,
          false);
    } else {
      inline(code);
    }
  }

  private void inline(Code code) {
    List<Code> parts = code.parts;
    switch (code.kind) {
      case CONSTANT -> out.visitLdcInsn(code.value);
      case VARIABLE -> access(code, null);
      case PLUS -> operator(parts, Opcodes.LADD);
      case MINUS -> operator(parts, Opcodes.LSUB);
      case TIMES -> operator(parts, Opcodes.LMUL);
      case AND -> operator(parts, Opcodes.LAND);
      case OR -> operator(parts, Opcodes.LOR);
      case XOR -> operator(parts, Opcodes.LXOR);
      case LEFT -> shift(parts, Opcodes.LSHL);
      case RIGHT -> shift(parts, Opcodes.LUSHR);
      case DIVIDE -> call(parts, "java/lang/Math", "floorDiv", "(JJ)J");
      case MODULO -> call(parts, "java/lang/Math", "floorMod", "(JJ)J");
      case MISFIT -> call(parts, Assembler.SUPERCLASS, "misfit", "()J");
      case BIT_COUNT -> count(parts, "bitCount");
      case LOWEST_BIT -> count(parts, "numberOfTrailingZeros");
      case LEADING_ZEROS -> count(parts, "numberOfLeadingZeros");
      case LOAD, LOOKUP -> {
        element(code);
        out.visitInsn(Opcodes.LALOAD);
      }
      case THEN -> {
        effect(parts.get(0));
        value(parts.get(1));
      }
      case IF ->
          fork(label -> jump(parts.get(0), false, label), parts.get(1), parts.get(2), this::value);
      case EQUAL, LESS ->
          fork(label -> compare(code, false, label), Code.ONE, Code.ZERO, this::value);
      case STORE, SET, WHILE, OUTPUT -> {
        statement(code);
        out.visitInsn(Opcodes.LCONST_0);
      }
    }
  }

  /** Leaves nothing on the stack. */
  private void effect(Code code) {
    if (code.isTrivial()) {
      return;
    }
    if (isCall(code)) {
      value(code);
      out.visitInsn(Opcodes.POP2);
    } else {
      statement(code);
    }
  }

  private void statement(Code code) {
    List<Code> parts = code.parts;
    switch (code.kind) {
      case THEN -> parts.forEach(this::effect);
      case IF ->
          fork(label -> jump(parts.get(0), false, label), parts.get(1), parts.get(2), this::effect);
      case SET -> access(parts.get(0), parts.get(1));
      case STORE -> {
        element(code);
        value(parts.get(1));
        out.visitInsn(Opcodes.LASTORE);
      }
      case WHILE -> {
        Label start = new Label();
        Label end = new Label();
        out.visitLabel(start);
        jump(parts.get(0), false, end);
        effect(parts.get(1));
        out.visitJumpInsn(Opcodes.GOTO, start);
        out.visitLabel(end);
      }
      case OUTPUT -> {
        out.visitVarInsn(Opcodes.ALOAD, 0);
        value(parts.get(0));
        out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, Assembler.SUPERCLASS, "output", "(J)V", false);
      }
      default -> {
        inline(code);
        out.visitInsn(Opcodes.POP2);
      }
    }
  }

  /** Goes to a label if a condition has a truth value. */
  private void jump(Code condition, boolean truth, Label target) {
    List<Code> parts = condition.parts;
    switch (isCall(condition) ? Code.Kind.VARIABLE : condition.kind) {
      case CONSTANT -> {
        if (truth == !condition.is(0)) {
          out.visitJumpInsn(Opcodes.GOTO, target);
        }
      }
      case EQUAL, LESS -> compare(condition, truth, target);
      case THEN -> {
        effect(parts.get(0));
        jump(parts.get(1), truth, target);
      }
      case IF ->
          fork(
              label -> jump(parts.get(0), false, label),
              parts.get(1),
              parts.get(2),
              each -> jump(each, truth, target));
      default -> compare(condition.isZero(), !truth, target);
    }
  }

  private void compare(Code comparison, boolean truth, Label target) {
    operator(comparison.parts, Opcodes.LCMP);
    int equal = truth ? Opcodes.IFEQ : Opcodes.IFNE;
    int less = truth ? Opcodes.IFLT : Opcodes.IFGE;
    out.visitJumpInsn(comparison.kind == Code.Kind.EQUAL ? equal : less, target);
  }

  /** One of two pieces of code, given how to jump to the second. */
  private void fork(Consumer<Label> unless, Code then, Code otherwise, Consumer<Code> write) {
    Label second = new Label();
    Label end = new Label();
    unless.accept(second);
    write.accept(then);
    out.visitJumpInsn(Opcodes.GOTO, end);
    out.visitLabel(second);
    write.accept(otherwise);
    out.visitLabel(end);
  }

  /** Reads a variable, or gives it a value. */
  private void access(Code variable, @Nullable Code newValue) {
    Integer field = methods.field(variable);
    if (field != null) {
      out.visitVarInsn(Opcodes.ALOAD, 0);
    }
    if (newValue != null) {
      value(newValue);
    }
    if (field != null) {
      out.visitFieldInsn(
          newValue == null ? Opcodes.GETFIELD : Opcodes.PUTFIELD,
          Assembler.CLASS,
          "v" + field,
          "J");
    } else {
      out.visitVarInsn(
          newValue == null ? Opcodes.LLOAD : Opcodes.LSTORE,
          Objects.requireNonNull(slots.get(variable)));
    }
  }

  /** Pushes an array and an index. */
  private void element(Code code) {
    if (code.subject instanceof long[] table) {
      if (!tables.contains(table)) {
        tables.add(table);
      }
      out.visitVarInsn(Opcodes.ALOAD, 0);
      out.visitFieldInsn(Opcodes.GETFIELD, Assembler.SUPERCLASS, "tables", "[[J");
      out.visitLdcInsn(tables.indexOf(table));
      out.visitInsn(Opcodes.AALOAD);
    } else if (code.subject == Memory.SCRATCH) {
      out.visitVarInsn(Opcodes.ALOAD, 0);
      out.visitFieldInsn(Opcodes.GETFIELD, Assembler.SUPERCLASS, "scratch", "[J");
    } else {
      out.visitVarInsn(Opcodes.ALOAD, code.subject == Memory.NOW ? 1 : 2);
    }
    integer(code.parts.get(0));
  }

  private void integer(Code code) {
    if (code.isConstant()) {
      out.visitLdcInsn((int) code.value);
    } else {
      value(code);
      out.visitInsn(Opcodes.L2I);
    }
  }

  private void operator(List<Code> operands, int opcode) {
    operands.forEach(this::value);
    out.visitInsn(opcode);
  }

  private void shift(List<Code> operands, int opcode) {
    value(operands.get(0));
    integer(operands.get(1));
    out.visitInsn(opcode);
  }

  private void call(List<Code> arguments, String owner, String name, String type) {
    arguments.forEach(this::value);
    out.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, type, false);
  }

  private void count(List<Code> operand, String name) {
    call(operand, "java/lang/Long", name, "(J)I");
    out.visitInsn(Opcodes.I2L);
  }
}
