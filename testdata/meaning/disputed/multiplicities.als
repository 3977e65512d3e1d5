// The Analyzer loses each of these multiplicities, and so gives the other verdict.
let total[r] = r -> one C
let many = set B
sig B, C {}
one sig A { f: total[B], g: many, r: B -> B -> C }
run InMacro { some b: B | no b.(A.f) } for 2 expect 0
run SetInMacro { no A.g } for 2 expect 1
run BesideNested { A.r in B lone -> B -> one C and some b: B, c: C | not lone A.r.c.b } for 2 expect 0
