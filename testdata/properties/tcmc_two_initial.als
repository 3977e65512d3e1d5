// The facts on the initial states disagree about Odd, so no state is Odd.
open ctl[State]
enum Phase { Start, Odd }
sig State { phase: Phase }
fact {
  all s: State | s in initialState iff s.phase in Start + Odd
  all s: State | s in initialState implies s.phase = Start
  all s, t: State | s -> t in nextState iff s.phase = Start
}
check NeverOdd { ctl_mc[ag[phase.Start]] } for 2 expect 0
