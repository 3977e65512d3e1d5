package alloy2tla.lsp;

/** A replacement of the text between two offsets. */
record Edit(Text text, int start, int end, String replacement) {
  static Edit insertion(Text text, int offset, String inserted) {
    return new Edit(text, offset, offset, inserted);
  }

  /** How much longer it makes the text. */
  int growth() {
    return replacement.length() - (end - start);
  }
}
