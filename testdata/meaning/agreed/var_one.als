// In the fact of a `var one` signature, a prime moves `this` too.
sig B {}
var one sig S { var f: set B } { f' = f }
run Moves { some S.f and S' != S } for 2 expect 1
run Loses { some S.f and after no S.f } for 2 expect 0
