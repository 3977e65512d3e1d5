package alloy2tla.bench.random.dash;

import alloy2tla.bench.random.Choices;
import alloy2tla.bench.random.dash.Expressions.Place;
import alloy2tla.bench.random.dash.Operand.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A random chart {@code R} with a few hundred snapshots at most. It is flat, or has one or two
 * regions, of which {@code C} has an instance for each {@code P}. Each short name is unique.
 */
final class RandomChart {
  private final Choices choices;
  private final StringBuilder text = new StringBuilder();
  private final List<Operand> variables = new ArrayList<>();
  private final List<String> triggers = new ArrayList<>();
  private final List<Claim> control = new ArrayList<>();
  private final List<Claim> data = new ArrayList<>();
  private final List<Claim> perInstance = new ArrayList<>();
  private final boolean parameterised;
  private final boolean buffered;
  private final boolean signals;
  private final boolean flat;
  private final boolean looksAhead;
  private final List<Sort> called;
  private int transitions;

  RandomChart(Choices choices) {
    this.choices = choices;
    parameterised = choices.oneIn(3);
    buffered = !parameterised && choices.oneIn(6);
    flat = !parameterised && choices.oneIn(2);
    looksAhead = choices.oneIn(2);
    signals = choices.oneIn(3);
    text.append("enum V { A, B }\nsig P {}\nstate R {\n");
    declareEvents();
    int count = 1 + choices.below(parameterised || buffered ? 2 : 3);
    for (int i = 0; i < count; i++) {
      declareVariable("v" + i, choices.oneIn(3) ? Role.INPUT : Role.OWN);
    }
    called = choices.oneIn(2) ? List.of(choices.among(variables).sort()) : List.of();
    // The end of a big step primes each guard, and a step that reads three states is slow to plan.
    boolean inGuards = flat || !looksAhead || choices.oneIn(10);
    Expressions root =
        new Expressions(choices, variables, inGuards ? called : List.of(), Place.STATE);
    declareExtras(root);
    regions(root);
    text.append("}\n");
    called.forEach(this::define);
  }

  String text() {
    return text.toString();
  }

  /** What follows {@code for} in each command. */
  String scope() {
    return "exactly 2 P, 2 Int" + (buffered ? ", exactly 2 queue" : "");
  }

  boolean hasIntegers() {
    return variables.stream().anyMatch(each -> each.sort() == Sort.NUMBER);
  }

  /** A claim, mostly about control, since a variable that a property reads is never reduced. */
  Claim atom() {
    return choices.among(choices.oneIn(4) ? data : control);
  }

  /** Claims about the instance {@code p}, if there are instances. */
  List<Claim> perInstance() {
    return perInstance;
  }

  private void declareEvents() {
    if (choices.oneIn(2)) {
      text.append("  env event go {}\n");
      triggers.add("go");
      data.add(new Claim("go", "R_go in $.events0"));
    }
    if (signals) {
      text.append("  event sign {}\n");
      triggers.add("sign");
      control.add(new Claim("sign", "R_sign in $.events0"));
    }
  }

  private void declareVariable(String name, Role role) {
    Sort sort =
        choices.among(
            List.of(
                Sort.VALUE,
                Sort.VALUE,
                Sort.VALUE,
                Sort.INSTANCE,
                parameterised ? Sort.INSTANCE : Sort.NUMBER));
    String multiplicity =
        switch (sort) {
          case VALUE -> choices.word("one", "one", "one", "lone");
          case INSTANCE -> choices.word("lone", "lone", "one", "set");
          case NUMBER -> "one";
        };
    text.append(role == Role.INPUT ? "  env " : "  ")
        .append("%s: %s %s\n".formatted(name, multiplicity, sort.signature()));
    variables.add(new Operand(name, sort, role));
    String test =
        switch (sort) {
          case VALUE -> "%s = A";
          case INSTANCE -> "some %s";
          case NUMBER -> "%s = 0";
        };
    data.add(new Claim(test.formatted(name), test.formatted("$.R_" + name)));
  }

  private void declareExtras(Expressions root) {
    for (Operand each : variables) {
      if (each.role() == Role.OWN && each.sort() != Sort.INSTANCE && choices.oneIn(2)) {
        text.append("  init { %s = %s }\n".formatted(each.text(), root.constant(each.sort())));
      }
    }
    if (choices.oneIn(6)) {
      text.append("  init { " + root.formula(1) + " }\n");
    }
    if (choices.oneIn(5)) {
      text.append("  invariant { " + root.formula(1) + " }\n");
    }
    if (buffered) {
      text.append("  queue: buf[V]\n  init { no queue }\n");
      data.add(new Claim("no queue", "no $.R_queue"));
    }
  }

  private void regions(Expressions root) {
    if (parameterised) {
      text.append("  conc C [P] {\n    event ping {}\n");
      List<Operand> own = new ArrayList<>(List.of(new Operand("thisC", Sort.INSTANCE, Role.BOUND)));
      if (choices.oneIn(3)) {
        text.append("    mine: one V\n" + choices.word("    init { mine = A }\n", ""));
        own.add(new Operand("mine", Sort.VALUE, Role.OWN));
        perInstance.add(new Claim("C[p]/mine = A", "p.($.R_C_mine) = A"));
      }
      body("C", root.with(own));
      text.append("  }\n");
    }
    if (flat) {
      body("", root);
      return;
    }
    control.add(new Claim("stable", "$.stable = True"));
    for (String region : parameterised ? List.of("D") : List.of("D", "E")) {
      text.append("  conc " + region + " {\n");
      body(region, root);
      text.append("  }\n");
    }
  }

  /** The states and transitions of a region, or of the root if the name is empty. */
  private void body(String region, Expressions here) {
    List<String> states = new ArrayList<>();
    int count =
        region.isEmpty() ? 2 + choices.below(2) : region.equals("E") ? 1 + choices.below(2) : 2;
    for (int i = 0; i < count; i++) {
      String state = region + "S" + i;
      states.add(state);
      String block =
          choices.oneIn(6) ? choices.word(" enter { ", " exit { ") + block(here) + " } " : "";
      text.append("    %sstate %s {%s}\n".formatted(i == 0 ? "default " : "", state, block));
      addClaims(region, state, "conf");
    }
    int moves = count + choices.below(2) - (parameterised ? choices.below(2) : 0);
    for (int i = 0; i < moves; i++) {
      // A ring through the states comes first, so that most of them can be reached.
      String source = i < count ? states.get(i) : choices.among(states);
      String target = i < count - 1 ? states.get(i + 1) : choices.among(states);
      transition(region, source, target, here);
    }
  }

  /**
   * The body of an {@code enter} or {@code exit}, which often copies a variable it does not free.
   */
  private String block(Expressions here) {
    if (choices.oneIn(2)) {
      return here.calling(List.of()).formula(1);
    }
    Operand source = choices.among(here.operands());
    return "let copy = %s | copy = %s"
        .formatted(source.text(), here.calling(List.of()).expression(source.sort(), 0));
  }

  private void addClaims(String region, String name, String register) {
    String full = "R_" + (region.isEmpty() ? "" : region + "_") + name;
    if (region.equals("C")) {
      control.add(new Claim(name, full + " in P.($." + register + "1)"));
      perInstance.add(new Claim("C[p]/" + name, "p -> " + full + " in $." + register + "1"));
    } else {
      control.add(new Claim(name, full + " in $." + register + "0"));
    }
  }

  private void transition(String region, String source, String target, Expressions here) {
    String name = "t" + transitions++;
    boolean inInstance = region.equals("C");
    Expressions step = here.at(Place.STEP).calling(called);
    text.append("    trans " + name + " { from " + source);
    if (inInstance && choices.oneIn(2)) {
      text.append(choices.oneIn(4) ? " on C[" + instances(here) + "]/ping" : " on ping");
    } else if (!triggers.isEmpty() && choices.oneIn(3)) {
      text.append(" on " + choices.among(triggers));
    }
    if (choices.oneIn(2)) {
      text.append(" when " + (buffered && choices.oneIn(3) ? bufferTest() : here.formula(1)));
    }
    if (!choices.oneIn(3)) {
      text.append(
          " do { " + action(step) + (choices.oneIn(4) ? " and " + action(step) : "") + " }");
    }
    if (parameterised && choices.oneIn(inInstance ? 4 : 2)) {
      text.append(" send C[" + instances(step) + "]/ping");
    } else if (signals && choices.oneIn(2)) {
      text.append(" send sign");
    }
    if (parameterised && choices.oneIn(6)) {
      target = "C[" + instances(here) + "]/CS" + choices.below(2);
    }
    text.append(" goto " + target + " }\n");
    addClaims(region, name, "taken");
  }

  /** The argument of a reference: one instance, none, several, or an atom that is no instance. */
  private String instances(Expressions here) {
    String argument = here.expression(Sort.INSTANCE, 1);
    return choices.oneIn(8) ? argument + " + " + here.expression(Sort.VALUE, 0) : argument;
  }

  private String action(Expressions step) {
    List<Supplier<String>> forms = new ArrayList<>();
    for (Operand each : step.operands()) {
      if (each.role() == Role.OWN) {
        forms.add(() -> each.text() + "' = " + step.expression(each.sort(), 1));
      }
    }
    forms.add(() -> step.formula(1));
    if (buffered) {
      forms.add(
          () ->
              choices.word("add", "addFirst")
                  + "[queue, queue', "
                  + step.expression(Sort.VALUE, 0)
                  + "]");
      forms.add(() -> choices.word("remove", "removeFirst") + "[queue, queue']");
    }
    return choices.run(forms);
  }

  private String bufferTest() {
    return choices.word("some queue", "firstElem[queue] = A", "B in elems[queue]");
  }

  /** An Alloy predicate and function, whose bodies read their argument at other times. */
  private void define(Sort sort) {
    Operand argument = new Operand("x", sort, Role.OWN);
    Expressions body = new Expressions(choices, List.of(argument), List.of(), Place.STATE);
    Supplier<String> formula = () -> looksAhead ? body.ahead(argument) : body.back();
    String type = sort == Sort.NUMBER ? "Int" : "set " + sort.signature();
    String head = sort.signature() + "[x: " + type + "]";
    text.append("pred p" + head + " { " + formula.get() + " }\n");
    String value =
        looksAhead && choices.oneIn(2)
            ? "x'"
            : "(" + formula.get() + ") implies x else " + body.constant(sort);
    text.append("fun f" + head + ": " + type + " { " + value + " }\n");
  }
}
