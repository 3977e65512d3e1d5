// The facts only bound the steps, so an instance may leave any of them out.
open ctl[State]
enum Phase { Start, Done }
sig State { phase: Phase }
fact {
  initialState = phase.Start
  all s, t: State | s -> t in nextState implies s.phase = Start
}
check NeverDone { ctl_mc[ag[phase.Start]] } for exactly 2 State expect 1
check CanBeDone { ctl_mc[ef[phase.Done]] } for exactly 2 State expect 1
