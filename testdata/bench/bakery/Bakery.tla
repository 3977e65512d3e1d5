------------------------------- MODULE Bakery -------------------------------
(* Lamport's bakery with a bounded supply of tickets: bakery.als. *)
EXTENDS Naturals
CONSTANTS N, Tickets
VARIABLES place, number, unread
vars == <<place, number, unread>>

Process == 1..N

Init == /\ place = [p \in Process |-> "idle"]
        /\ number = [p \in Process |-> 0]
        /\ unread = [p \in Process |-> {}]

Becomes(p, at, t, left) == /\ place' = [place EXCEPT ![p] = at]
                           /\ number' = [number EXCEPT ![p] = t]
                           /\ unread' = [unread EXCEPT ![p] = left]

Highest(p, q) == IF place[q] # "reading" /\ number[q] > number[p] THEN number[q] ELSE number[p]
Ahead(p, q) == number[p] < number[q] \/ (number[p] = number[q] /\ p < q)

Read(p) == IF unread[p] = {}
           THEN number[p] < Tickets - 1 /\ Becomes(p, "waiting", number[p] + 1, Process \ {p})
           ELSE \E q \in unread[p] : Becomes(p, "reading", Highest(p, q), unread[p] \ {q})

Wait(p) == IF unread[p] = {}
           THEN Becomes(p, "critical", number[p], {})
           ELSE \E q \in unread[p] : /\ place[q] = "idle" \/ (place[q] # "reading" /\ Ahead(p, q))
                                     /\ Becomes(p, "waiting", number[p], unread[p] \ {q})

Next == \E p \in Process : \/ place[p] = "idle" /\ Becomes(p, "reading", 0, Process \ {p})
                           \/ place[p] = "reading" /\ Read(p)
                           \/ place[p] = "waiting" /\ Wait(p)
                           \/ place[p] = "critical" /\ Becomes(p, "idle", 0, {})
Spec == Init /\ [][Next]_vars

Exclusion == \A p, q \in Process : place[p] = "critical" /\ place[q] = "critical" => p = q
=============================================================================
