package alloy2tla.bench.random;

import static alloy2tla.bench.random.Operation.FORMULA;

import java.util.List;

/** Opens some of the {@code util} modules, and offers their operations and the built-in ones. */
record Libraries(Vocabulary vocabulary, Choices choices) {
  private static final List<String> INT = List.of(Vocabulary.INT);

  void open() {
    List<Sig> rigid = vocabulary.rigid();
    for (Sig sig : rigid) {
      if (choices.oneIn(sig.kind() == Sig.Kind.TOP ? 5 : 12)) {
        openOrdering(sig);
      }
    }
    String root = choices.among(vocabulary.roots());
    switch (choices.below(10)) {
      case 3 -> openRelation(root);
      case 4 -> openGraph(root);
      case 5 -> openBoolean();
      case 6 -> useIntegers();
      case 7, 8 -> useTotalOrder(root);
      default -> {}
    }
  }

  void useSequences(String root) {
    if (vocabulary.phrases().noOverflow()) {
      return;
    }
    List<String> item = List.of(root);
    List<String> seq = List.of(Vocabulary.INT, root);
    offer(FORMULA, List.of(seq), "seq/isEmpty[%s]", "%s.hasDups");
    offer(item, List.of(seq), "seq/first[%s]", "seq/last[%s]", "%s.elems");
    offer(INT, List.of(seq), "%s.inds", "%s.lastIdx", "%s.afterLastIdx");
    offer(INT, List.of(seq, item), "%s.idxOf[%s]", "%s.lastIdxOf[%s]", "%s.indsOf[%s]");
    offer(seq, List.of(seq), "%s.rest", "%s.butlast");
    offer(seq, List.of(seq, item), "seq/add[%s, %s]");
    offer(seq, List.of(seq, INT), "%s.delete[%s]");
    offer(seq, List.of(seq, seq), "%s.append[%s]");
    offer(seq, List.of(seq, INT, item), "%s.insert[%s, %s]", "%s.setAt[%s, %s]");
    offer(seq, List.of(seq, INT, INT), "%s.subseq[%s, %s]");
    vocabulary.add(new Name("seq/Int", Vocabulary.INT));
  }

  private void openOrdering(Sig sig) {
    String root = sig.root();
    String alias = "o" + sig.name().text();
    List<String> set = List.of(root);
    vocabulary.open("util/ordering[" + sig.name().text() + "] as " + alias);
    vocabulary.add(new Name(alias + "/first", root));
    vocabulary.add(new Name(alias + "/last", root));
    vocabulary.add(new Name(alias + choices.word("/next", "/prev"), root, root));
    // An argument outside an ordered child would be a type error.
    String argument = sig.kind() == Sig.Kind.TOP ? "%s" : sig.name().text() + " & %s";
    String one = "[" + argument + "]";
    String two = "[" + argument + ", " + argument + "]";
    offer(FORMULA, List.of(set, set), alias + choices.word("/lt", "/lte", "/gt", "/gte") + two);
    offer(set, List.of(set), alias + choices.word("/nexts", "/prevs", "/min", "/max") + one);
    offer(set, List.of(set, set), alias + choices.word("/larger", "/smaller") + two);
  }

  private void openRelation(String root) {
    List<String> set = List.of(root);
    List<String> pairs = List.of(root, root);
    vocabulary.open("util/relation as rel");
    offer(set, List.of(pairs), "rel/dom[%s]", "rel/ran[%s]");
    offer(FORMULA, List.of(pairs), "rel/symmetric[%s]", "rel/transitive[%s]", "irreflexive[%s]");
    for (String name :
        List.of("total", "function", "injective", "bijective", "acyclic", "totalOrder")) {
      offer(FORMULA, List.of(pairs, set), "rel/" + name + "[%s, %s]");
    }
  }

  private void openGraph(String root) {
    List<List<String>> edges = List.of(List.of(root, root));
    vocabulary.open("util/graph[" + root + "] as graph");
    offer(List.of(root), edges, "graph/roots[%s]", "leaves[%s]", "innerNodes[%s]");
    offer(FORMULA, edges, "dag[%s]", "tree[%s]", "ring[%s]", "forest[%s]", "weaklyConnected[%s]");
  }

  private void openBoolean() {
    List<String> bool = List.of("Bool");
    vocabulary.open("util/boolean");
    List.of("Bool", "True", "False").forEach(name -> vocabulary.add(new Name(name, "Bool")));
    Name flag = new Name("flag", List.of("A", "Bool"), vocabulary.temporal());
    vocabulary.add(flag);
    vocabulary.sigs().get(0).declare((flag.variable() ? "var " : "") + "flag: Bool", List.of(flag));
    offer(FORMULA, List.of(bool), "isTrue[%s]", "%s.isFalse");
    offer(bool, List.of(bool), "Not[%s]");
    offer(bool, List.of(bool, bool), "And[%s, %s]", "Or[%s, %s]", "Xor[%s, %s]", "Nand[%s, %s]");
  }

  private void useIntegers() {
    if (vocabulary.phrases().noOverflow()) {
      return;
    }
    vocabulary.add(new Name("Int", Vocabulary.INT));
    for (String name : List.of("max", "min", "nexts", "prevs", "negate", "signum")) {
      offer(INT, List.of(INT), "(Int & integer/" + name + "[%s])");
    }
    offer(INT, List.of(INT), "%s.(integer/next)", "%s.(integer/prev)");
    offer(INT, List.of(INT, INT), "integer/larger[%s, %s]", "integer/smaller[%s, %s]");
    offer(FORMULA, List.of(INT), "zero[%s]", "pos[%s]", "neg[%s]", "nonneg[%s]");
    offer(FORMULA, List.of(INT, INT), "integer/eq[%s, %s]", "integer/lte[%s, %s]");
  }

  /**
   * {@code pred/totalOrder} on any expressions, and as a fact on plain relations. The Analyzer
   * mistreats plain ones anywhere else, and where the elements are not exact.
   */
  private void useTotalOrder(String root) {
    List<String> set = List.of(root);
    List<List<String>> parameters = List.of(set, set, List.of(root, root));
    offer(
        FORMULA,
        parameters,
        "pred/totalOrder[%s & univ, %s, %s]",
        "pred/totalOrder[%s, %s & univ, %s]");
    List<Sig> rigid = vocabulary.rigid().stream().filter(sig -> sig.root().equals(root)).toList();
    if (rigid.isEmpty() || choices.oneIn(2)) {
      return;
    }
    rigid.get(0).makeExact();
    vocabulary.write("one sig Order { head: set %1$s, succ: %1$s -> %1$s }".formatted(root));
    vocabulary.write("fact { pred/totalOrder[" + root + ", Order.head, Order.succ] }");
    vocabulary.add(new Name("(Order.head)", root));
    vocabulary.add(new Name("(Order.succ)", root, root));
  }

  private void offer(List<String> result, List<List<String>> parameters, String... templates) {
    vocabulary.add(Operation.all(result, parameters, templates));
  }
}
