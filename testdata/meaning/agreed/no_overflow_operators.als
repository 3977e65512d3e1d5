// For --no-overflow.
one sig A { v: one Int }
run ShiftBeyondWidth { A.v = 1 and (A.v << 5) = 2 } expect 0
run ShiftByWidth { A.v != 0 and (A.v << 4) = A.v } expect 0
run ShiftByNegative { A.v != 0 and (A.v << -8) = A.v } expect 0
run ShiftOfZero { (A.v << 5) = 0 } expect 1
run ShiftToLeast { (A.v << 3) = -8 } expect 1
run ShiftAtWidth5 { A.v != 0 and (A.v << 8) = A.v } for 5 Int expect 0
run ShiftRight { A.v = 4 and (A.v >> 5) = 2 and (A.v >>> 5) = 2 } expect 1
run Negate { A.v != 0 and negate[A.v] = A.v } expect 0
run Divide { A.v < 0 and div[A.v, -1] < 0 } expect 0
run Remainder { rem[A.v, 0] = A.v } expect 0
run SumOfSet { int[A.v + 7] < 0 and A.v > 0 } expect 0
run NoIntegers { plus[3, 1] < 0 } for 0 Int expect 0
