package alloy2tla.translator;

import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.parser.Syntax;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.DynAlloyFile;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.dash.DashProgram;
import alloy2tla.translator.dynalloy.DynAlloyProgram;
import alloy2tla.translator.lint.UncheckedAssertions;
import alloy2tla.translator.lint.UnusedNames;
import alloy2tla.translator.lower.AlloyProgram;
import alloy2tla.translator.resolve.Environment;
import alloy2tla.translator.resolve.Resolver;
import alloy2tla.translator.tcmc.TcmcProgram;
import java.nio.file.Path;
import java.util.List;

/**
 * Picks the front end for a file by its extension. Bad input throws {@link InvalidModelException}.
 */
public final class Programs {
  private Programs() {}

  public static Program load(Path file, LoadOptions options, Diagnostics diagnostics) {
    return load(Source.read(file), options, diagnostics);
  }

  /** Loads a model, and leaves its warnings in {@code diagnostics}. */
  public static Program load(Source source, LoadOptions options, Diagnostics diagnostics) {
    if (source.extension().equals("dsh")) {
      return DashProgram.load(
          source, options.reading(), options.resolving(), options.noOverflow(), diagnostics);
    }
    if (source.extension().equals("dals")) {
      DynAlloyFile file = Syntax.dynAlloy(source, diagnostics);
      AlloyFile alloy = withProperties(file.alloy(), options, diagnostics);
      UncheckedAssertions.warn(
          alloy,
          file.assertions().stream().map(DynAlloyFile.Correctness::name).toList(),
          diagnostics);
      return new DynAlloyProgram(
          new DynAlloyFile(alloy, file.actions(), file.programs(), file.assertions()),
          options.resolving(),
          options.reading().scope(),
          options.noOverflow(),
          diagnostics);
    }
    boolean isTcmc = TcmcProgram.isOpenedIn(source);
    AlloyFile syntax =
        withProperties(
            isTcmc ? Syntax.properties(source, diagnostics) : Syntax.alloy(source, diagnostics),
            options,
            diagnostics);
    UncheckedAssertions.warn(syntax, List.of(), diagnostics);
    if (isTcmc) {
      return TcmcProgram.load(
          syntax,
          options.resolving(),
          options.reading().scope(),
          options.noOverflow(),
          diagnostics);
    }

    UnusedNames.warn(syntax, diagnostics);
    Resolver resolver = Resolver.of(syntax, options.resolving(), Environment.EMPTY, diagnostics);
    return new AlloyProgram(resolver, options.reading().scope(), options.noOverflow(), diagnostics);
  }

  /** Loads a model with the default options, and drops its warnings. */
  public static Program load(Source source) {
    return load(source, LoadOptions.DEFAULT, new Diagnostics());
  }

  private static AlloyFile withProperties(
      AlloyFile file, LoadOptions options, Diagnostics diagnostics) {
    return file.plus(
        options.reading().properties().stream()
            .flatMap(
                path ->
                    Syntax.properties(diagnostics.buffers().read(path), diagnostics)
                        .paragraphs()
                        .stream())
            .toList());
  }
}
