package alloy2tla.cli.report;

import alloy2tla.api.Conformance;
import java.nio.file.Path;

/** The answer of {@code check --instance}. */
public record ConformanceReport(Path model, Path instance, Conformance answer) {
  public String text(Palette palette) {
    String step =
        answer.step().stream()
            .mapToObj(number -> number == 0 ? " in its first state" : " at step " + number)
            .findFirst()
            .orElse("");
    return switch (answer.status()) {
          case FITS -> palette.good("pass") + "  " + instance + " fits " + model;
          case BREAKS ->
              palette.bad("FAIL")
                  + "  "
                  + instance
                  + " does not fit "
                  + model
                  + step
                  + ": "
                  + answer.cause();
          case UNKNOWN -> palette.doubtful("unknown") + "  " + instance + ": " + answer.cause();
        }
        + "\n";
  }

  public String json() {
    return new Json()
        .put("version", JsonReport.VERSION)
        .put("model", model.toString())
        .put("instance", instance.toString())
        .put("status", Words.lower(answer.status()))
        .put("cause", answer.cause())
        .put("step", answer.step())
        .putAll(JsonReport.range(answer.range()))
        .line();
  }
}
