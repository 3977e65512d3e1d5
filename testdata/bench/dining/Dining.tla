------------------------------- MODULE Dining -------------------------------
(* Dining philosophers who take the lower fork first: dining.als. *)
EXTENDS Naturals
CONSTANT N
VARIABLES mood, taken
vars == <<mood, taken>>

Seat == 1..N
Lower(s) == IF s = N THEN 1 ELSE s
Higher(s) == IF s = N THEN N ELSE s + 1

Init == mood = [s \in Seat |-> "thinking"] /\ taken = {}

Turns(s, from, to) == mood[s] = from /\ mood' = [mood EXCEPT ![s] = to]
Takes(fork) == fork \notin taken /\ taken' = taken \cup {fork}

Next == \E s \in Seat : \/ Turns(s, "thinking", "hungry") /\ UNCHANGED taken
                        \/ Turns(s, "hungry", "holding") /\ Takes(Lower(s))
                        \/ Turns(s, "holding", "eating") /\ Takes(Higher(s))
                        \/ Turns(s, "eating", "thinking") /\ taken' = taken \ {Lower(s), Higher(s)}
Spec == Init /\ [][Next]_vars

NeighboursTakeTurns == \A s \in 1..(N - 1) : mood[s] = "eating" => mood[s + 1] # "eating"
=============================================================================
