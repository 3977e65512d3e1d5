package alloy2tla.cli;

import alloy2tla.api.Comparison;
import alloy2tla.api.Conformance;
import alloy2tla.api.Result;

/** How a run ends. Of several, the one declared first is the exit status. */
enum Status {
  BAD_INPUT(2),
  FAULT(4),
  UNEXPECTED(1),
  UNKNOWN(3),
  OK(0);

  private final int code;

  Status(int code) {
    this.code = code;
  }

  static Status of(Result result) {
    return switch (result.outcome()) {
      case PASSED, PASSED_BOUNDED -> OK;
      case FAILED -> UNEXPECTED;
      case UNKNOWN -> UNKNOWN;
    };
  }

  static Status of(Comparison comparison) {
    return switch (comparison.agreement()) {
      case AGREE, DEEPER -> OK;
      case DISAGREE -> UNEXPECTED;
      case UNDECIDED -> UNKNOWN;
    };
  }

  static Status of(Conformance answer) {
    return switch (answer.status()) {
      case FITS -> OK;
      case BREAKS -> UNEXPECTED;
      case UNKNOWN -> UNKNOWN;
    };
  }

  int code() {
    return code;
  }

  Status and(Status other) {
    return compareTo(other) <= 0 ? this : other;
  }
}
