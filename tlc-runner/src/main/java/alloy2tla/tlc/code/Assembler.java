package alloy2tla.tlc.code;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Turns code into a subclass of {@link Routines}, which is unloaded once nothing holds it. */
public final class Assembler {
  static final String CLASS = "alloy2tla/tlc/code/Assembled";
  static final String SUPERCLASS = "alloy2tla/tlc/code/Routines";
  static final String METHOD = "([J[J)J";

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

  private Assembler() {}

  /** A maker of objects that run each routine, by its place in a list. */
  public static Supplier<Routines> assemble(List<Code> routines, int scratchWords) {
    Methods methods = new Methods(routines);
    List<long[]> tables = new ArrayList<>();
    byte[] bytes = new Assembler().classFile(routines, methods, tables);
    Constructor<? extends Routines> constructor;
    try {
      constructor =
          MethodHandles.lookup()
              .defineHiddenClass(bytes, true)
              .lookupClass()
              .asSubclass(Routines.class)
              .getConstructor();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("assembled code does not load", e);
    }
    return () -> {
      try {
        Routines made = constructor.newInstance();
        made.tables = tables.toArray(new long[0][]);
        made.scratch = new long[scratchWords];
        return made;
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("assembled code does not start", e);
      }
    };
  }

  private byte[] classFile(List<Code> routines, Methods methods, List<long[]> tables) {
    writer.visit(
        Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, CLASS, null, SUPERCLASS, null);
    for (int field = 0; field < methods.fields(); field++) {
      writer.visitField(Opcodes.ACC_PRIVATE, "v" + field, "J", null, null);
    }
    method(
        "<init>",
        "()V",
        out -> {
          out.visitVarInsn(Opcodes.ALOAD, 0);
          out.visitMethodInsn(Opcodes.INVOKESPECIAL, SUPERCLASS, "<init>", "()V", false);
          out.visitInsn(Opcodes.RETURN);
        });
    method("run", "(I[J[J)J", out -> dispatch(out, routines, methods));
    for (int i = 0; i < methods.bodies().size(); i++) {
      int number = i;
      method("m" + i, METHOD, out -> new Instructions(out, methods, tables).method(number));
    }
    return writer.toByteArray();
  }

  private void method(String name, String type, Consumer<MethodVisitor> body) {
    MethodVisitor out = writer.visitMethod(Opcodes.ACC_PUBLIC, name, type, null, null);
    body.accept(out);
    out.visitMaxs(0, 0);
  }

  private static void dispatch(MethodVisitor out, List<Code> routines, Methods methods) {
    Label[] cases = routines.stream().map(each -> new Label()).toArray(Label[]::new);
    out.visitVarInsn(Opcodes.ILOAD, 1);
    out.visitTableSwitchInsn(0, cases.length - 1, cases[0], cases);
    for (int i = 0; i < cases.length; i++) {
      out.visitLabel(cases[i]);
      for (int argument : new int[] {0, 2, 3}) {
        out.visitVarInsn(Opcodes.ALOAD, argument);
      }
      out.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, CLASS, "m" + methods.method(routines.get(i)), METHOD, false);
      out.visitInsn(Opcodes.LRETURN);
    }
  }
}
