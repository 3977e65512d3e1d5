one sig C { var n, k: one Int }
pred become[v: Int] { C.n' = v }
pred never { C.n < 0 and C.n' = minus[C.n, 1] }
pred rest { C.n' = C.n }
fact { C.n = 0 and always C.k = 1 }
fact { always ((C.n < 0 and become[C.k]) or (some d: C.k | become[plus[C.n, d]]) or never or rest) }
check { always C.n >= 0 } for 3 Int
