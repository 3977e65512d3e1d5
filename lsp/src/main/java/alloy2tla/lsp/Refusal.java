package alloy2tla.lsp;

import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** A request that cannot be met, and why, for the user to read. It is no fault of ours. */
final class Refusal extends ResponseErrorException {
  private static final long serialVersionUID = 1L;

  Refusal(String reason) {
    super(new ResponseError(ResponseErrorCode.RequestFailed, reason, null));
  }
}
