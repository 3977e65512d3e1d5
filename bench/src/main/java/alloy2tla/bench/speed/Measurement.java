package alloy2tla.bench.speed;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * What one process and its descendants cost. CPU time and memory are sampled, so they miss the last
 * few milliseconds; memory is known on Linux only.
 *
 * @param cut whether it was stopped at its limit
 * @param megabytes the sum of each process's peak resident memory
 */
record Measurement(double wall, double cpu, long megabytes, boolean cut, String output) {
  private static final long SAMPLE_MILLIS = 40;

  static Measurement of(List<String> command, Path folder, double limitSeconds)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(folder, "output", ".txt");
    Map<Long, Duration> cpu = new HashMap<>();
    Map<Long, Long> kilobytes = new HashMap<>();
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    boolean cut = false;
    while (!process.waitFor(SAMPLE_MILLIS, TimeUnit.MILLISECONDS)) {
      List<ProcessHandle> family =
          Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
      for (ProcessHandle each : family) {
        each.info().totalCpuDuration().ifPresent(time -> cpu.put(each.pid(), time));
        kilobytes.merge(each.pid(), peakKilobytes(each.pid()), Math::max);
      }
      if (since(start) > limitSeconds) {
        cut = true;
        family.forEach(ProcessHandle::destroyForcibly);
      }
    }
    return new Measurement(
        since(start),
        cpu.values().stream().mapToLong(Duration::toMillis).sum() / 1e3,
        kilobytes.values().stream().mapToLong(Long::longValue).sum() >> 10,
        cut,
        new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private static long peakKilobytes(long pid) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(pid), "status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException goneOrNotLinux) {
      return 0;
    }
  }
}
