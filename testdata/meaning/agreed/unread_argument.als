// The argument of `holds` has no value yet where the planner tests the call.
var sig A {}
var sig Marked in A {}
pred holds[given: set A] { some A }
fact { lone Marked and always (A' = A and Marked' = Marked) }
pred goal[x: some A] { (no Marked until #x >= 5) iff (one x iff holds[Marked]) }
run goal for 2 but 3 Int expect 1
