// The Analyzer gives the other verdict on each.
sig A { link: lone A }
one sig F in A {}
run Smaller { pred/totalOrder[A, F, link] and one A } for 3 expect 1
check Denied { A = F and no link implies pred/totalOrder[A, F, link] } for 3 expect 0
