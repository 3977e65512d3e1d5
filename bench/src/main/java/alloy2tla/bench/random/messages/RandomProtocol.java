package alloy2tla.bench.random.messages;

import alloy2tla.bench.random.Choices;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Nodes that send requests and answer them. The messages are static atoms with a var set of those
 * sent, or var signatures. Now and then a formula depends on the atoms that are never sent, or an
 * action deletes or changes a message, so that records would change the meaning.
 */
final class RandomProtocol {
  private final Choices choices;
  private final boolean alive;

  /** The messages under way. */
  private final String net;

  RandomProtocol(Choices choices) {
    this.choices = choices;
    alive = choices.oneIn(3);
    net = alive ? "Msg" : "net";
  }

  String text() {
    return """
        sig Node { var got: set Node }
        sig Val {}
        %1$s %2$s sig Msg { %1$s src: one Node }
        %1$s sig Req extends Msg { %1$s val: %3$s }
        %1$s sig Ack extends Msg { %1$s dst: one Node }
        """
            .formatted(
                alive ? "var" : "",
                choices.oneIn(4) ? "" : "abstract",
                choices.word("one Val", "lone Val", "lone Val", "set Val", "some Val"))
        + (alive ? creatingActions() : pool() + sendingActions())
        + """
        pred hear[m: Ack] { m in %1$s and got' = got + m.dst -> m.src and %2$s }
        pred idle { got' = got and quiet }
        fact {
          no got and %3$s
          always (%4$s (some n: Node | ask[n]) or (some n: Node, r: Req | answer[n, r]) or
            (some m: Ack | hear[m]))
        }
        """
            .formatted(
                net,
                alive
                    ? "quiet"
                    : choices.word("quiet", "net' = net - m", "net' = net - src.(m.src)"),
                choices.oneIn(6) && !alive ? "(some m: Req | net = m)" : "no " + net,
                choices.oneIn(5) ? "" : "idle or")
        + IntStream.range(0, 4).mapToObj(i -> command() + "\n").collect(Collectors.joining());
  }

  private String pool() {
    return "var sig net in Msg {}\npred quiet { net' = net }\nfact { %s }\n"
        .formatted(
            choices.word(
                "",
                "",
                "all m: Ack | m.src != m.dst",
                "all disj a, b: Req | a.src != b.src",
                "all n: Node | lone dst.n",
                "lone Req",
                "no Ack.src & Req.src",
                "no m: Req | no m.val",
                "some Ack",
                "all r: Req | some a: Ack | a.dst = r.src"));
  }

  private String sendingActions() {
    return """
        pred ask[n: Node] {
          %s
          some m: %s { m.src = n and net' = net + m }
          got' = got
        }
        pred answer[n: Node, r: Req] {
          r in net and %s
          %s
          got' = got
        }
        """
        .formatted(
            guard(),
            choices.word("Req", "Req - net", "Msg", "Req & val.Val", "Msg - Ack - net"),
            guard(),
            choices.word(
                "some m: Ack | m.src = n and m.dst = r.src and net' = net + m",
                "some m: Ack | n = m.src and r.src = m.dst and m not in net and net' = net - r + m",
                "some m: Ack | m.dst = n.got and net' = net + m",
                "some disj a, b: Ack | a.src = n and b.src = n and a.dst = b.dst and net' = net + a + b",
                "(some m: Ack | m.dst = n) and net' = net - r",
                "net' = net + (Ack & src.n)"));
  }

  private String creatingActions() {
    return """
        pred sameReq { Req' = Req and val' = val }
        pred sameAck { Ack' = Ack and dst' = dst }
        pred quiet { %s }
        pred ask[n: Node] {
          %s
          %s
          sameAck and got' = got
        }
        pred answer[n: Node, r: Req] {
          %s
          some m: Ack' - %s { Msg' = Msg + m and src' = src + m -> n and %s }
          sameReq and got' = got
        }
        """
        .formatted(
            choices.word(
                "Msg' = Msg and src' = src and val' = val and dst' = dst",
                "sameReq and sameAck and src' = src",
                "Msg' = Msg and sameReq and sameAck and (all m: Msg | m.src' = m.src)",
                "Msg' = Msg and sameReq and sameAck"),
            guard(),
            choices.word(
                "some m: Req' - Msg, v: Val { Req' = Req + m and src' = src + m -> n and val' = val + m -> v }",
                "some m: Msg' - Msg { Msg' = Msg + m and m in Req' and m.src' = n and Msg <: src' = src and Req <: val' = val }",
                "some m: Req' { m not in Req and Msg' = Msg + m and src' = src ++ m -> n and val' = val }",
                "some m: Req' { Msg' = Msg + m and src' = src + m -> n and val' = val }"),
            guard(),
            choices.word("Msg", "Ack", "Msg", "Req"),
            choices.word(
                "dst' = dst + m -> r.src",
                "dst' = dst + m -> m.src'",
                "no m.src and dst' = dst + m -> n"));
  }

  /** A formula about the node {@code n}. */
  private String guard() {
    return choices
        .word(
            "n = n",
            "no n.got",
            "no m: Req & NET | m.src = n",
            "all m: Ack | m in NET implies m.src != n",
            "n not in NET.src",
            "lone NET & src.n",
            "#{ m: Msg | m in NET and m.src = n } < 2",
            choices.oneIn(3) ? "no dst.n" : "n not in (NET & Ack).dst")
        .replace("NET", net);
  }

  private String command() {
    String goal =
        choices.word(
            "run { eventually " + state() + " }",
            "check { always " + state() + " }",
            "run { eventually (" + state() + " and after " + state() + ") }",
            "run { always eventually " + state() + " and always eventually not " + state() + " }",
            "run { some m: Req | eventually (m in NET and after m not in NET) }",
            "run { some disj a, b: Ack | eventually a + b in NET }",
            "check { always all m: NET | once m.src in NET.src and historically lone m.src }",
            "check { (all n: Node | always eventually (ask[n] or some NET)) implies eventually some got }",
            "check { (all m: Ack | (eventually always m in NET) implies always eventually hear[m])"
                + " implies always (some NET & Ack implies eventually some got) }");
    return goal.replace("NET", net)
        + " for %s Node, %s Val, %s Msg%s"
            .formatted(
                choices.word("2", "exactly 2"),
                choices.word("1", "exactly 2"),
                !alive && choices.oneIn(12) ? "exactly 2" : choices.word("2", "3", "3"),
                !alive && choices.oneIn(4) ? ", 1 Ack" : "");
  }

  private String state() {
    return choices.word(
        "(#NET = 3)",
        "(#(NET & Ack) < 2)",
        "(lone got)",
        "(got = Node -> Node and not lone Node)",
        "(some disj a, b: Req & NET | a.src = b.src and a.val = b.val)",
        "(all m: Msg | m in NET implies m in Req + Ack)",
        "(no m: Ack | m in NET and m.src = m.dst)",
        "(some got and no NET)",
        "(not lone NET.val)",
        "(NET = Msg)",
        "(Ack.dst in Req.src)");
  }
}
