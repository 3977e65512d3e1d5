---------------------------- MODULE ReducedRing ----------------------------
(* Ring with two kinds of partial-order reduction, to measure what each is worth. To run one, *)
(* name its specification in a copy of AtMostOneLeader_3.cfg or Sorted_12.cfg.                *)
EXTENDS Ring

(* What a translator could derive: stubborn sets from the slots that each transition reads and *)
(* writes, with one slot for each field and node. <<n, 0>> forwards, and <<n, id>> receives.   *)
Transitions == {<<n, id>> : n \in Node, id \in 0..N}
Receives == [n \in Node |-> {<<n, id>> : id \in Node}]
Feeder(n) == <<CHOOSE p \in Node : succ[p] = n, 0>>

IsEnabled(t) == IF t[2] = 0 THEN t[1] \in pending ELSE t[1] \notin pending /\ t[2] \in inbox[t[1]]
Take(t) == IF t[2] = 0 THEN Forward(t[1]) ELSE Receive(t[1]) /\ t[2] \notin inbox'[t[1]]

Conflicts(t) == IF t[2] = 0 THEN Receives[succ[t[1]]] ELSE Receives[t[1]] \cup {Feeder(t[1])}
Enablers(t) == IF t[2] = 0 THEN Receives[t[1]]
               ELSE IF t[1] \in pending THEN {<<t[1], 0>>} ELSE {Feeder(t[1])}

RECURSIVE Closed(_, _)
Closed(set, new) ==
    IF new = {} THEN set
    ELSE LET more == TLCEval(UNION {IF IsEnabled(t) THEN Conflicts(t) ELSE Enablers(t) : t \in new} \ set)
         IN  Closed(TLCEval(set \cup more), more)

StubbornNext ==
    \E enabled \in {{t \in Transitions : IsEnabled(t)}} \ {{}} :
    \E first \in {CHOOSE t \in enabled : TRUE} :
    \E stubborn \in {Closed({first}, {first}) \cap enabled} :
    \E t \in IF \E u \in stubborn : u[2] = best[u[1]] THEN enabled ELSE stubborn : Take(t)

StubbornSpec == Init /\ [][StubbornNext]_vars

(* What someone who knows the protocol can write: a forward that adds a new identifier commutes *)
(* with all else, since no other node writes to that inbox.                                      *)
Eager == {n \in pending : best[n] \notin inbox[succ[n]]}
EagerNext == IF Eager # {} THEN Forward(CHOOSE n \in Eager : TRUE) ELSE Next
EagerSpec == Init /\ [][EagerNext]_vars
=============================================================================
