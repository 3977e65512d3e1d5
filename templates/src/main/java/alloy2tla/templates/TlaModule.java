package alloy2tla.templates;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A TLA+ module. The printer works out which standard modules it extends, and which library
 * operators it needs.
 *
 * @param header paragraphs of comment
 * @param extended the modules that it extends, besides the standard ones
 * @param definitions each after those that it uses, unless they are recursive
 * @param assumptions each is printed as soon as all that it uses is defined
 */
public record TlaModule(
    String name,
    List<String> header,
    List<String> extended,
    List<Names> constants,
    List<Names> variables,
    List<Definition> definitions,
    List<Tla> assumptions) {
  /** Names that are declared together, with a comment or the empty string. */
  public record Names(List<String> names, String comment) {
    public Names {
      names = List.copyOf(names);
    }
  }

  /** An operator's definition, with a comment or the empty string. */
  public record Definition(String name, List<Tla.Local> parameters, Tla body, String comment) {
    public Definition {
      parameters = List.copyOf(parameters);
    }

    public Definition withBody(Tla newBody) {
      return new Definition(name, parameters, newBody, comment);
    }

    /** Whether two definitions differ only in their names, their comments and their bound names. */
    public boolean sameAs(Definition other) {
      return anonymous().equals(other.anonymous());
    }

    private String anonymous() {
      Set<String> globals = new HashSet<>();
      body.collectNames(globals);
      return new Typesetter(globals).definition(new Definition("", parameters, body, ""));
    }
  }

  public TlaModule {
    header = List.copyOf(header);
    extended = List.copyOf(extended);
    constants = List.copyOf(constants);
    variables = List.copyOf(variables);
    definitions = List.copyOf(definitions);
    assumptions = List.copyOf(assumptions);
  }

  public TlaModule named(String newName) {
    return new TlaModule(newName, header, extended, constants, variables, definitions, assumptions);
  }

  /** The names that it declares or defines. */
  public Set<String> names() {
    Set<String> names = new HashSet<>();
    constants.forEach(group -> names.addAll(group.names()));
    variables.forEach(group -> names.addAll(group.names()));
    definitions.forEach(definition -> names.add(definition.name()));
    return names;
  }
}
