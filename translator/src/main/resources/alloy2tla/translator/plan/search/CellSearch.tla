----------------------------- MODULE CellSearch -----------------------------
(***************************************************************************)
(* A search for cells that meet the requirements of module Cells, which    *)
(* numbers its conditions as module Deduction says, and defines            *)
(*   Always     the condition that holds in every solution                 *)
(*   NeedsAll   packed pairs <<c, S>>: if c holds, so does all of S        *)
(*   NeedsSome  packed pairs <<c, S>>: if c holds, so does one of S        *)
(*   Exclusive  sets of conditions, of which at most one holds             *)
(*   Shown      the cells of the model's relations                         *)
(*   Canonical  a condition that some renaming of each solution meets      *)
(*   Smaller    conditions that cut the scope down, the smallest first     *)
(*   Wanted     how many solutions to look for                             *)
(*   Workers    how many threads TLC has                                   *)
(*                                                                         *)
(* Init is the opening, which decides most problems. It reports each       *)
(* solution, and each smaller scope with none, as an initial state. What   *)
(* it leaves is a case. A step works on a case for a while, and leads to a *)
(* solution, to no state if there is none, or to cases that cover it. So   *)
(* there is a solution exactly if NoSolution is broken.                    *)
(*                                                                         *)
(* A cell that the search never settles is false in the solution.          *)
(***************************************************************************)
EXTENDS Cells, Deduction, Packing

VARIABLE node

\* Lengths of time, in dead ends.
Stint == 100     \* the shortest attempt
Opening == 8000  \* until the work is shared out; the JIT compiler has use for a core till then
Sweep == 1000    \* between two times of forgetting nogoods
Memory == 30000  \* the longest life of a nogood that may be forgotten

\* More registers.
Result == 30     \* the next states
Covered == 31    \* how many of the smaller scopes have no solution
Solutions == 32
Opened == 33     \* whether the opening is over

Increase(register) == TLCSet(register, TLCGet(register) + 1)
Opposite(c) == 2 * Count + 1 - c

Case(assumed, round) == [kind |-> "case", assumed |-> assumed, round |-> round]
Solution(cells) == [kind |-> "solution", cells |-> cells, failures |-> After(0)]
Milestone(scopes) == [kind |-> "covered", scopes |-> scopes, failures |-> After(0)]

-----------------------------------------------------------------------------
(* Attempts *)

\* Searches anew under some assumptions, and makes no free choice once there are `limit` dead ends.
\* Its result is the choice that it stops at.
Attempt(assumed, limit) ==
    LET Step(n) ==
            \E c \in {Candidate(assumed)} :
                \/ c = None
                \/ Fails(c)
                \/ After(0) >= limit /\ c \notin Members(assumed)
                \/ ~ Assume(c)
    IN  IF Restart(Sweep) /\ Until(Step) THEN Candidate(assumed) ELSE None

Outcome(stop) == IF stop = None THEN "solution" ELSE IF Fails(stop) THEN "closed" ELSE "open"

\* 1, 1, 2, 1, 1, 2, 4, ...: after Luby, Sinclair and Zuckerman.
RECURSIVE Length(_)
Length(n) ==
    LET k == CHOOSE k \in 1 .. 30 : 2 ^ k > n /\ 2 ^ (k - 1) <= n
    IN  IF n = 2 ^ k - 1 THEN 2 ^ (k - 1) ELSE Length(n + 1 - 2 ^ (k - 1))

\* The outcome of the n-th attempt, from 0, of those that end by `last` dead ends.
Try(assumed, n, last) ==
    CHOOSE outcome \in {Outcome(stop) : stop \in {Attempt(assumed, limit) :
                                            limit \in {Min({last, After(Stint * Length(n + 1))})}}} :
        TRUE

-----------------------------------------------------------------------------
(* The opening *)

Load(count) ==
    /\ Start(count, CellCount, Memory)
    /\ Rule({Opposite(Always)})
    /\ \A i \in DOMAIN NeedsAll : \E pairs \in {Unpacked(NeedsAll[i])} :
       \A j \in DOMAIN pairs : Entail(pairs[j][1], pairs[j][2])
    /\ \A i \in DOMAIN NeedsSome : \E pairs \in {Unpacked(NeedsSome[i])} :
       \A j \in DOMAIN pairs : Require(pairs[j][1], pairs[j][2])
    /\ \A i \in DOMAIN Exclusive : Exclude(Exclusive[i])
    /\ Wanted > 1 => Rule({Opposite(Canonical)})
    /\ TLCSet(Covered, 0) /\ TLCSet(Solutions, 0) /\ TLCSet(Opened, FALSE)

\* Reports a solution, and rules it out.
Take(cells) ==
    /\ TLCSet(Result, {Solution(cells)})
    /\ Increase(Solutions)
    /\ TLCSet(Opened, TLCGet(Solutions) = Wanted)
    /\ Restart(ForEver)
    /\ Require(Always, {Opposite(c) : c \in cells} \cup (Shown \ cells))

\* Ends the opening with one more nogood.
Close(nogood) == Restart(ForEver) /\ Rule(nogood) /\ TLCSet(Opened, TRUE) /\ TLCSet(Result, {})

\* The n-th attempt since the last report, and whether there is a new one. Every fourth attempt,
\* from the first, is within a smaller scope, so that solutions tend to be small. Canonical shortens
\* a proof that there is none, but can hide them well, so the second half does without it.
\* Workers would find the same solutions, so only a search for one is shared out.
Reports(n) ==
    \E assumed \in {IF n % 4 = 0 /\ TLCGet(Covered) < Len(Smaller) /\ TLCGet(Solutions) = 0
                    THEN <<Canonical, Smaller[TLCGet(Covered) + 1]>>
                    ELSE IF 2 * After(0) < Opening THEN <<Canonical>> ELSE <<Always>>} :
    \E outcome \in {Try(assumed, n, ForEver)} :
        IF outcome = "solution" THEN \E cells \in {Holding(Shown)} : Take(cells)
        ELSE IF outcome = "open" THEN Wanted = 1 /\ After(0) >= Opening /\ Close({Opposite(Canonical)})
        ELSE IF Len(assumed) = 1 \/ Fails(Always) THEN Close({Always})
        ELSE Increase(Covered) /\ TLCSet(Result, {Milestone(TLCGet(Covered))})

\* IF makes TLC evaluate its condition once, rather than branch on each \/ and \E within.
Init ==
    \/ node = Case(<<Always>>, 0)
    \/ \E turn \in 1 .. Len(Smaller) + Wanted :
          node \in IF (turn = 1 => Load(Count)) /\ ~ TLCGet(Opened) /\ Until(Reports)
                   THEN TLCGet(Result) ELSE {}

-----------------------------------------------------------------------------
(* Cases *)

\* Enough to give each worker two cases, since many are soon closed.
Halvings == IF Workers = 1 THEN 0 ELSE Min({times \in 1 .. 20 : 2 ^ times >= 2 * Workers})

\* Lists of assumptions that cover the given one, less those that fail at once.
RECURSIVE Halves(_, _)
Halves(assumed, times) ==
    UNION {CASE Outcome(stop) = "closed" -> {}
             [] Outcome(stop) = "open" /\ times > 0 ->
                   UNION {Halves(Append(assumed, c), times - 1) : c \in {stop, Opposite(stop)}}
             [] OTHER -> {assumed}
           : stop \in {Attempt(assumed, 0)}}

\* Each round gets more dead ends than the last, which keeps the cases few.
Settle(case) ==
    \E last \in {After((Opening \div 2 + 1) * 2 ^ Min({case.round, 6}))} : Until(LAMBDA n :
        \E outcome \in {Try(case.assumed, n, last)} :
            CASE outcome = "solution" -> TLCSet(Result, {Solution(Holding(Shown))})
              [] outcome = "closed" -> TLCSet(Result, {})
              [] OTHER -> /\ After(0) >= last
                          /\ TLCSet(Result, {Case(half, case.round + 1) :
                                                half \in Halves(case.assumed, Halvings)}))

Next == node' \in IF node.kind = "case" /\ Settle(node) THEN TLCGet(Result) ELSE {}

NoSolution == node.kind # "solution"
=============================================================================
