// Under `0 Int` no number has an atom, but numbers are wide enough to count the atoms.
sig A, B {}
pred many[n: Int] { n > 1 }
pred same[m, n: Int] { m = n }
run More { #A > 1 } for 3 but 0 Int expect 1
run Miscounted { #A = 2 and one A } for 3 but 0 Int expect 0
run Unequal { #A = #B and no A and some B } for 3 but 0 Int expect 0
run Passed { many[#A] and same[#A, plus[#B, 2]] } for 3 but 0 Int expect 1
run Wraps { plus[7, 1] < 0 } for 3 but 0 Int expect 1
run Wider { plus[7, 1] < 0 } for 4 but 0 Int expect 0
run NoAtom { some Int or some (1 + 2) or some univ - A - B } for 3 but 0 Int expect 0
run Total { (sum a: A | 2) = 4 } for 3 but 0 Int expect 1
