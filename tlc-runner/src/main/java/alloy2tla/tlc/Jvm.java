package alloy2tla.tlc;

import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;

/**
 * The command line of a child JVM.
 *
 * @param parallel whether its jobs have several workers, and so should its collector
 * @param optimising whether its jobs may run long enough to repay the optimising compiler
 */
record Jvm(long memory, boolean parallel, boolean optimising) {
  private static final String MAIN = "alloy2tla.tlc.child.ChildMain";
  private static final long MEGABYTE = 1 << 20;

  /** Up to about this long, the quick compiler alone gets more states done. */
  private static final Duration SHORT_JOB = Duration.ofSeconds(4);

  /** The system property by which the launcher names a class-data archive of the single jar. */
  private static final String ARCHIVE = "alloy2tla.archive";

  static Jvm of(Limits limits) {
    return new Jvm(
        limits.memory(),
        limits.workers() > 1,
        limits.timeout().isEmpty() || limits.timeout().get().compareTo(SHORT_JOB) > 0);
  }

  /** Whether this JVM has all that the other would have. */
  boolean covers(Jvm other) {
    return memory == other.memory
        && (parallel || !other.parallel)
        && (optimising || !other.optimising);
  }

  ProcessBuilder child(Path folder) {
    long megabytes = Math.max(16, memory / MEGABYTE);
    List<String> arguments =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    String archive = System.getProperty(ARCHIVE);
    if (archive != null) {
      Collections.addAll(arguments, "-Xshare:auto", "-XX:SharedArchiveFile=" + archive);
    }
    Collections.addAll(
        arguments,
        "-Xmx" + megabytes + "m",
        "-Xms" + Math.min(megabytes, 512) + "m",
        // TLC's evaluator recurses once for each conjunct and each choice.
        "-Xss256m",
        // The default takes a gigabyte of address space.
        "-XX:CompressedClassSpaceSize=256m",
        parallel ? "-XX:+UseParallelGC" : "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=" + (optimising ? 4 : 1),
        // Much of SANY runs too seldom to be worth compiling, and only code that stays hot is
        // optimised.
        "-XX:Tier3InvocationThreshold=1000",
        "-XX:Tier3MinInvocationThreshold=500",
        "-XX:Tier3CompileThreshold=8000",
        "-XX:Tier4InvocationThreshold=60000",
        "-XX:Tier4MinInvocationThreshold=10000",
        "-XX:Tier4CompileThreshold=120000",
        "-XX:Tier4BackEdgeThreshold=400000",
        // TLC's evaluator is one huge recursive method, and inlining it into itself does not pay.
        "-XX:CompileCommand=quiet",
        "-XX:CompileCommand=dontinline,tlc2.tool.impl.Tool::*",
        // The table of states is read at random. Only Linux knows the second option.
        "-XX:+IgnoreUnrecognizedVMOptions",
        "-XX:+UseTransparentHugePages",
        // TLC logs to the flight recorder, and setting that up would take a third of a small job.
        "-Djfr.unsupported.vm=true",
        "-XX:-UsePerfData",
        "-Xlog:disable",
        "-XX:+DisplayVMOutputToStderr",
        "-Duser.home=" + folder,
        "-Djava.io.tmpdir=" + folder,
        "-Duser.language=en",
        "-Duser.country=US",
        "-Duser.timezone=UTC",
        "-Dfile.encoding=UTF-8",
        "-cp",
        join(classPath()),
        MAIN,
        folder.getFileName().toString());
    ProcessBuilder builder = new ProcessBuilder(arguments).directory(folder.toFile());
    // Options meant for the parent, such as a collector or a debugger's port, would break the
    // child.
    // The launcher's trial run does want to hear which classes the child loads.
    for (String variable : List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS")) {
      if (!builder
          .environment()
          .getOrDefault(variable, "")
          .startsWith("-XX:DumpLoadedClassList=")) {
        builder.environment().remove(variable);
      }
    }
    return builder;
  }

  /** TLC's jar, the assembler's and ours, which may be a folder or the same jar. */
  private static List<Path> classPath() {
    return List.copyOf(
        new LinkedHashSet<>(
            List.of(
                source("tlc2/TLCGlobals.class"),
                source("org/objectweb/asm/ClassWriter.class"),
                source(MAIN.replace('.', '/') + ".class"))));
  }

  private static String join(List<Path> paths) {
    List<String> names = new ArrayList<>();
    for (Path path : paths) {
      names.add(path.toString());
    }
    return String.join(File.pathSeparator, names);
  }

  /** The jar or folder that holds a class file, found without loading the class. */
  private static Path source(String resource) {
    URL url = Objects.requireNonNull(Jvm.class.getClassLoader().getResource(resource), resource);
    String text = url.toString();
    String root = text.substring(0, text.length() - resource.length());
    try {
      return Path.of(
          new URI(
              root.startsWith("jar:")
                  ? root.substring("jar:".length(), root.length() - "!/".length())
                  : root));
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot tell where " + url + " is", e);
    }
  }
}
