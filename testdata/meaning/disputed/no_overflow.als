// For --no-overflow. On all but Shift, the Analyzer accepts an instance that overflows.
sig A { v: one Int }
pred big[x: Int] { plus[x, 1] < x }
run Else { some a: A | a.v = 7 and (big[a.v] implies some A else no A) } for 1 expect 0
run Comprehension { some a: A | a.v = 7 and not some { b: A | big[b.v] } } for 1 expect 0
run One { some a: A | a.v = 7 and not (one b: A | big[b.v]) } for 1 expect 0
run Shift { some a: A | a.v = 1 and (a.v << 5) = 2 } for 1 expect 0
run Premise { some a: A | a.v = 7 and (big[a.v] implies no A) } for 1 expect 0
run Iff { some a: A | a.v = 7 and (big[a.v] iff no A) } for 1 expect 0
run Condition { some a: A | a.v = 7 and (big[a.v] implies 1 else 2) = 2 } for 1 expect 0
run Bound { some a: A | a.v = 7 and all n: plus[a.v, 1] | n < 0 } for 1 expect 0
check BoundInCheck { all a: A | all n: plus[a.v, 1] | n > a.v } for 1 expect 0
