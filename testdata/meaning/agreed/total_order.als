// Given plain relations, pred/totalOrder asks for more than it does of other expressions.
abstract sig N { link: lone N }
sig A, B extends N {}
lone sig F in N {}
one sig O { first: set A, next: A -> A }
pred chain[s: set N, f: set N, n: N -> N] { pred/totalOrder[s, f, n] }
run Confined { pred/totalOrder[A, F, link] and some B.link } for exactly 2 A, exactly 2 B expect 0
run ConfinedInCall { chain[A, F, link] and some B.link } for exactly 2 A, exactly 2 B expect 0
check ConfinedInPremise { chain[A, F, link] implies no B.link } for exactly 2 A, exactly 2 B expect 0
run Nested { (no B or chain[A, F, link]) and some B.link } for exactly 2 A, exactly 2 B expect 1
run OfExpression { chain[N - B, F, link] and some B.link } for exactly 2 A, exactly 2 B expect 1
run FirstOutside { chain[N - B, F, link] and F in B } for exactly 2 A, exactly 1 B expect 1
run LastLeadsOut { chain[N - B, F, link] and some A.link & B and F in A } for exactly 2 A, exactly 1 B expect 1
run NoCycle { chain[N - B, F, link] and some a: A | a in a.^link } for 3 expect 0
run NoJoin { chain[N - B, F, link] and some a: A | not lone link.a } for 3 expect 0
run EmptyPlain { pred/totalOrder[A, O.first, O.next] } for 0 expect 0
run EmptyParent { pred/totalOrder[N, F, link] } for 0 expect 1
check Denied { A = F and no link implies chain[N - B, F, link] } for 2 expect 0
