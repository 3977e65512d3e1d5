package alloy2tla.translator.emit;

import alloy2tla.templates.Config;
import alloy2tla.templates.Library;
import alloy2tla.templates.Printer;
import alloy2tla.templates.TlaModule;
import alloy2tla.translator.core.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A system and one question about it, to be printed as one module or as two.
 *
 * @param config it has yet to be given the library's constant
 */
public record Modules(TlaModule system, TlaModule question, Config config) {

  /** The name of the module that TLC is to run. */
  public String name() {
    return question.name();
  }

  /** The text of one module that stands alone, and of its .cfg, by the files' names. */
  public Map<String, String> alone() {
    return files(Printer.printTogether(system, question), List.of(system, question));
  }

  /**
   * For each question its thin module, its .cfg, and the module of the system that it extends.
   * Systems with the same text share a module. Any later one has {@code _v2} and so on in its name.
   */
  public static List<Map<String, String>> sharing(List<Modules> all) {
    List<String> texts = all.stream().map(each -> Printer.print(each.system())).toList();
    List<String> versions = texts.stream().distinct().toList();
    List<Map<String, String>> result = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      String text = texts.get(i);
      List<TlaModule> questions =
          IntStream.range(0, all.size())
              .filter(other -> texts.get(other).equals(text))
              .mapToObj(other -> all.get(other).question())
              .toList();
      result.add(all.get(i).extending(versions.indexOf(text) + 1, questions));
    }
    return result;
  }

  private Map<String, String> extending(int version, List<TlaModule> questions) {
    TlaModule base = system.named(system.name() + (version == 1 ? "" : "_v" + version));
    Map<String, String> files =
        files(Printer.printExtension(base, question), Lists.prepend(base, questions));
    files.put(base.name() + ".tla", Printer.printBase(base, questions));
    return files;
  }

  private Map<String, String> files(String module, List<TlaModule> users) {
    List<Config.Constant> none =
        Printer.needs(users).contains(Library.NO_ATOM.text())
            ? List.of(new Config.Constant(Library.NO_ATOM.text(), Optional.empty()))
            : List.of();
    Config whole =
        new Config(
            config.comment(),
            Lists.concat(config.constants(), none),
            config.entries(),
            config.deadlock());
    return new TreeMap<>(Map.of(name() + ".tla", module, name() + ".cfg", Printer.print(whole)));
  }
}
