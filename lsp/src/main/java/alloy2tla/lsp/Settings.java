package alloy2tla.lsp;

import alloy2tla.api.LoadOptions;
import alloy2tla.api.Model;
import alloy2tla.api.Options;
import alloy2tla.api.Result;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * How the server reads and checks models, and shows the results.
 *
 * @param summary a result in one line
 * @param page a result as an HTML page
 */
public record Settings(
    LoadOptions loading,
    Options search,
    Function<Result, String> summary,
    BiFunction<Model, Result, String> page) {}
