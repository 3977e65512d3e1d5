package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Paragraph;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns of declarations and scopes that say more than they seem to. */
final class Warnings {
  private final List<SigSymbol> sigs;
  private final Session session;

  Warnings(List<SigSymbol> sigs, Session session) {
    this.sigs = sigs;
    this.session = session;
  }

  /** The cases in which the Analyzer too warns of mixing static and {@code var}. */
  void ofStaticAndVar(List<Field> fields) {
    for (SigSymbol sig : sigs) {
      for (SigSymbol parent : sig.placing().parents()) {
        if (isVar(parent) && !isVar(sig)) {
          mixed(
              sig.name().span(),
              "`%s` is static, so its atoms never leave the var signature `%s`"
                  .formatted(sig.name().text(), parent.name().text()));
        } else if (isVar(sig)
            && !isVar(parent)
            && sig.syntax().link() == Paragraph.Sigs.Link.EXTENDS) {
          mixed(
              sig.name().span(),
              "`%s` is var, but extends the static `%s`, so it cannot change: use `in`"
                  .formatted(sig.name().text(), parent.name().text()));
        }
      }
    }
    Set<Relation> variable =
        sigs.stream().filter(Warnings::isVar).map(SigSymbol::relation).collect(Collectors.toSet());
    for (Field field : fields) {
      if (!field.relation().variable() && field.span().isKnown()) {
        relations(Terms.conforms(field.relation(), field.bound()))
            .filter(variable::contains)
            .forEach(
                sig ->
                    mixed(
                        field.span(),
                        "the field `%s` is static, so the atoms that it relates never leave the var signature `%s`"
                            .formatted(field.relation().shortName(), sig.shortName())));
      }
    }
  }

  /** Warns once of each signature whose scope reads as a bound, but which a module makes exact. */
  void ofExactScopes(List<Command> commands) {
    for (SigSymbol sig : sigs) {
      if (sig.exactThrough().isEmpty() || hasFixedSize(sig)) {
        continue;
      }
      commands.stream()
          .filter(command -> command.span().isKnown())
          .filter(
              command ->
                  command.scope().entries().stream()
                      .noneMatch(entry -> entry.exact() && entry.sig().equals(sig.relation())))
          .findFirst()
          .ifPresent(
              command ->
                  session.warn(
                      Code.EXACT_SCOPE,
                      command.scope().span().or(command.span()),
                      "%s makes the scope of `%s` exact, so no smaller size is tried: write `exactly` if that is meant"
                          .formatted(sig.exactThrough().get(), sig.name().text())));
    }
  }

  private boolean hasFixedSize(SigSymbol sig) {
    return sig.is(Paragraph.Sigs.Qualifier.ONE)
        || (sig.is(Paragraph.Sigs.Qualifier.ABSTRACT)
            && sigs.stream()
                .filter(each -> each.syntax().link() == Paragraph.Sigs.Link.EXTENDS)
                .filter(each -> each.placing().parents().contains(sig))
                .map(this::hasFixedSize)
                .collect(Collectors.toSet())
                .equals(Set.of(true)));
  }

  /** Those that a term names itself, and not through a call such as that of {@code univ}. */
  private static Stream<Relation> relations(Term term) {
    return term instanceof Relation relation
        ? Stream.of(relation)
        : Parts.of(term).stream().flatMap(Warnings::relations);
  }

  private static boolean isVar(SigSymbol sig) {
    return sig.is(Paragraph.Sigs.Qualifier.VAR);
  }

  private void mixed(Span span, String message) {
    session.warn(Code.STATIC_AND_VAR, span, message);
  }
}
