// A lift in the TCMC style: the states are atoms, and one fact defines the system.
open ctlfc[State]
open util/ordering[Floor]

sig Floor {}
sig State { at: Floor, calls: set Floor }

pred start[s: State] { s.at = first and no s.calls }
pred press[s, s': State] { some f: Floor - s.calls | s'.calls = s.calls + f and s'.at = s.at }
pred move[s, s': State] { s'.at in s.at.next + s.at.prev and s'.calls = s.calls }
pred serve[s, s': State] { s.at in s.calls and s'.calls = s.calls - s.at and s'.at = s.at }

fact {
  all s: State | s in initialState iff start[s]
  all s, s': State | s -> s' in nextState iff (press[s, s'] or move[s, s'] or serve[s, s'])
  all s: State | s in fc iff s.at = last
  all s, s': State | s.at = s'.at and s.calls = s'.calls implies s = s'
}

check CanAlwaysRest { ctlfc_mc[ag[ef[{ s: State | no s.calls }]]] } for 3 Floor, exactly 2 State expect 0
check ReachesTheTop { ctlfc_mc[af[at.last]] } for 3 Floor, exactly 2 State expect 0
check ServesTheTop { ctlfc_mc[ag[imp_[calls.last, af[not_[calls.last]]]]] } for 3 Floor, exactly 2 State expect 1
check NeverAllCall { ctlfc_mc[ag[{ s: State | s.calls != Floor }]] } for 3 Floor, exactly 2 State expect 1
run AnyFloorCalls { all f: Floor | ctlfc_mc[ex[calls.f]] } for 3 Floor, exactly 2 State expect 1
run EveryOperation { some s, t: State | serve[s, t] } for 2 Floor, exactly 2 State expect 1
