/**
 * The language server. Each request loads the model afresh from the editor's buffers, as an {@link
 * alloy2tla.lsp.Analysis}, so no answer can be stale.
 */
package alloy2tla.lsp;
