// A literal is an atom of String wherever it is written.
sig A {}
run Meet { no "a" & none and #String = 1 } expect 1
run Product { no none -> "a" -> "b" and #String != 2 } expect 0
