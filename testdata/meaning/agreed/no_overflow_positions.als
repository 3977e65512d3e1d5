// For --no-overflow.
sig A { v: one Int }
sig B { w: one Int, x = plus[w, 1] }
sig C { y: 7 + 8 }
sig D { z: 8 }
pred big[n: Int] { plus[n, 1] < n }
check InComprehension { no { a: A | big[a.v] } } for 1 expect 0
check Counted { #{ a: A | big[a.v] } = 0 } for 1 expect 0
check UnderLone { lone a: A | big[a.v] } for 2 expect 0
run UnderOne { one a: A | big[a.v] } for 1 expect 0
run InBound { some a: A, n: plus[a.v, 1] | n < a.v } for 1 expect 0
run InBoundOfComprehension { some a: A | some { n: plus[a.v, 1] | n < a.v } } for 1 expect 0
run InBoundOfSum { some a: A | a.v = 7 and (sum n: plus[a.v, 1] | n) < 0 } for 1 expect 0
run InDefinedField { 7 in B.w } for 1 expect 0
run InDefinedFieldWithRoom { 7 in B.x } for 1 expect 1
run InBoundOfField { some D } for 1 expect 0
run LeftOutOfUnion { some C } for 1 expect 1
run NotWrappedInUnion { some C.y - 7 } for 1 expect 0
run Guarded { some A and no { a: A | a.v != 0 and div[1, a.v] = 5 } and A.v = 0 } for 1 expect 1
run AllSkips { all n: Int | plus[n, 1] > n } for 0 expect 1
run InnermostDecides { all m: Int | some n: Int | n > 0 and plus[m, n] < m } for 0 expect 0
run InnermostSkips { some m: Int | m > 0 and all n: Int | plus[m, n] > n } for 0 expect 1
run ComprehensionSkips { #{ n: Int | plus[n, 1] > 3 } = 4 } for 0 expect 1
run Equivalent { some a: A | a.v = 6 and (big[a.v] iff no A) } for 1 expect 1
