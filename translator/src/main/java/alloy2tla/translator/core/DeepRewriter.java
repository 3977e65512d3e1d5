package alloy2tla.translator.core;

import java.util.HashMap;
import java.util.Map;

/**
 * A rewriter that also rewrites each definition that is called, once, so that calls still share it.
 */
public class DeepRewriter extends Rewriter {
  private final Map<Definition, Definition> rewritten = new HashMap<>();

  @Override
  public Term call(Term.Call node) {
    return new Term.Call(definition(node.definition()), rewrite(node.arguments()), node.origin());
  }

  /** The definition with its body rewritten; the same object if nothing changed. */
  public final Definition definition(Definition definition) {
    Definition result = rewritten.get(definition);
    if (result == null) {
      Term body = rewrite(definition.body());
      result = body.equals(definition.body()) ? definition : definition.withBody(body);
      rewritten.put(definition, result);
    }
    return result;
  }
}
