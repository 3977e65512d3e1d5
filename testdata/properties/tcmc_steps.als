// Start, then Busy, then Done, which no step leaves.
open ctl[State]
enum Phase { Start, Busy, Done }
sig State { phase: Phase }
fact {
  initialState = phase.Start
  nextState = { s, t: State | s.phase -> t.phase in Start -> Busy + Busy -> Done }
  all s, t: State | t in s.nextState implies s.phase != Done
  all s, t: State | s != t implies not (t.phase = s.phase)
}
pred leaves[s: State, p: Phase] { s in ef[{ t: State | t.phase != p }] }

check NeverDone { ctl_mc[ag[not_[phase.Done]]] } for exactly 3 State expect 1
run EndsDone { ctl_mc[ef[phase.Done - ex[State]]] } for exactly 3 State expect 1
run ByLet { ctl_mc[{ s: State | let p = s.phase | s in ef[{ t: State | t.phase != p }] }] } for exactly 3 State expect 1
run ByCall { ctl_mc[{ s: State | leaves[s, s.phase] }] } for exactly 3 State expect 1
