----------------------------- MODULE CellSearch -----------------------------
(***************************************************************************)
(* A depth-first search for cells that meet the requirements of module     *)
(* Cells. It chooses only where a requirement is still open, follows each  *)
(* choice to its consequences, and at a dead end remembers which earlier   *)
(* conditions led there and jumps back to the latest of them.              *)
(*                                                                         *)
(* Module Cells numbers its conditions 1..2*Count, and defines             *)
(*   Always     the condition that holds in every solution                 *)
(*   NeedsAll   pairs <<c, S>>: if c holds, so does each condition in S    *)
(*   NeedsSome  pairs <<c, S>>: if c holds, so does some condition in S    *)
(*   Exclusive  sets of conditions, of which at most one holds             *)
(*   Shown      the cells of the model's relations                         *)
(*   Smaller    conditions that cut the scope down, the smallest first     *)
(*   Wanted     how many solutions to look for                             *)
(* Conditions 1..Count are those that hold while all cells are false, and  *)
(* the first CellCount of them say that a cell is. A cell that the search  *)
(* never settles is false in the solution.                                 *)
(*                                                                         *)
(* Each solution is an initial state that breaks NoSolution. The partial   *)
(* solution lives in TLC's registers, since a function would be copied     *)
(* whole at each change. So conjuncts and cases are meant to be read in    *)
(* order, and "\E x \in {e}" fixes a value before the registers move on.   *)
(***************************************************************************)
EXTENDS Cells, Integers, Sequences, FiniteSets, TLC

VARIABLE found

Never == 2000000000
Conditions == 1 .. 2 * Count

\* TLC searches the domain of a function, but indexes a tuple.
Tabulated(Of(_)) == SubSeq([c \in Conditions |-> Of(c)], 1, 2 * Count)

Not == Tabulated(LAMBDA c : 2 * Count + 1 - c)

(***************************************************************************)
(* Registers. Register c is TRUE while condition c is known to hold. A     *)
(* nogood is a set of conditions that cannot all hold.                     *)
(***************************************************************************)
Implied == 2 * Count     \* + c: the conditions that follow from c alone
Triples == 4 * Count     \* + c: the other two of each nogood of three, and their negations
Watches == 6 * Count     \* + c: the registers of the longer nogoods to look at when c comes to hold
Choices == 8 * Count     \* + c: pairs <<T, S>> with c in T: once all of T hold, one of S must

\* Shared by c and its negation: <<whichever held last, its place on the trail, its causes>>.
Record == Tabulated(LAMBDA c : 10 * Count + (IF c > Count THEN Not[c] ELSE c))

Calm == Count            \* + record: falls each time that it takes part in a dead end

Trail == 12 * Count + 1  \* and on: the conditions that hold, oldest first
End == 13 * Count + 1
Top == End + 1           \* the first free place on the trail
Followed == End + 2      \* the first place whose consequences are still to be drawn
Cursor == End + 3        \* <<place, index>>: the needs before this one are met
Levels == End + 4        \* for each standing choice: <<its place, the cursor at that time>>
Stuck == End + 5         \* whether the conditions on the trail include a nogood
Clash == End + 6         \* that nogood
Involved == End + 7      \* the places that have led to it
Suspects == End + 8      \* pairs <<calm, record>> of those that took part in recent ones
Failures == End + 9      \* the number of dead ends so far
Covered == End + 10      \* how many of the smaller scopes have no solution
Solutions == End + 11
Tally == End + 12        \* counts the suspects that are kept
Result == End + 13       \* the next initial state
Stored == End + 14       \* the last register in use; longer nogoods follow this one

Increase(register) == TLCSet(register, TLCGet(register) + 1)
Include(register, set) == TLCSet(register, TLCGet(register) \cup set)
Push(register, item) == TLCSet(register, Append(TLCGet(register), item))

\* Evaluates Step until it is true.
Until(Step(_)) == \E high \in 0 .. 999999999 : \E low \in 0 .. 999999999 : Step(low)

-----------------------------------------------------------------------------
(* Consequences *)

\* Makes c hold, which did not, or is false. Those members of `causes` that hold are the reason.
Conclude(c, causes) ==
    IF TLCGet(Not[c])
    THEN TLCSet(Stuck, TRUE) /\ TLCSet(Clash, causes \cup {Not[c]}) /\ FALSE
    ELSE LET place == TLCGet(Top)
         IN  /\ TLCSet(Record[c], <<c, place, causes>>)
             /\ TLCSet(c, TRUE)
             /\ TLCSet(place, c)
             /\ TLCSet(Top, place + 1)

\* A long nogood is stored as <<a, b, nogood, expiry>>, and forbids nothing until a or b holds.
\* Now that c does, either another member takes its part, or the last one is ruled out.
StillWatches(c, register) ==
    LET entry == TLCGet(register)
        other == IF entry[1] = c THEN entry[2] ELSE entry[1]
    IN  \/ TLCGet(Not[other])
        \/ /\ \A m \in entry[3] :
                \/ TLCGet(m)
                \/ m = other
                \/ /\ TLCSet(register, <<m, other, entry[3], entry[4]>>)
                   /\ ~ TLCSet(Watches + m, Append(TLCGet(Watches + m), register))
           /\ Conclude(Not[other], entry[3]) \in BOOLEAN

Follow(c) ==
    /\ \A m \in TLCGet(Implied + c) : TLCGet(m) \/ Conclude(m, {c})
    /\ \A <<a, b, notA, notB>> \in TLCGet(Triples + c) :
         IF TLCGet(a) THEN TLCGet(notB) \/ Conclude(notB, {c, a})
                      ELSE TLCGet(b) => TLCGet(notA) \/ Conclude(notA, {c, b})
    /\ LET watches == TLCGet(Watches + c)
       IN  \/ watches = <<>>
           \/ /\ TLCSet(Watches + c, SelectSeq(watches, LAMBDA r : StillWatches(c, r)))
              /\ ~ TLCGet(Stuck)

\* Draws all consequences, or stops at a dead end.
FollowFrom(first) ==
    \E place \in first .. End :
        IF place = TLCGet(Top) THEN TLCSet(Followed, place) ELSE ~ Follow(TLCGet(place))

\* Stores a nogood. Members a and b are two that do not hold, or else the last that came to.
\* If it is long, it is forgotten after `expiry` dead ends in all.
Forbid(nogood, a, b, expiry) ==
    LET rest == nogood \ {a, b}
        third == CHOOSE m \in rest : TRUE
        Triple(x, y, z) == Include(Triples + x, {<<y, z, Not[y], Not[z]>>})
    IN  CASE rest = {} -> Include(Implied + a, {Not[b]}) /\ Include(Implied + b, {Not[a]})
          [] rest = {third} -> Triple(a, b, third) /\ Triple(b, a, third) /\ Triple(third, a, b)
          [] OTHER -> /\ Increase(Stored)
                      /\ TLCSet(TLCGet(Stored), <<a, b, nogood, expiry>>)
                      /\ Push(Watches + a, TLCGet(Stored))
                      /\ Push(Watches + b, TLCGet(Stored))

\* Stores a nogood while no choice stands.
Rule(nogood) ==
    \E open \in {{m \in nogood : ~ TLCGet(m)}} :
        LET a == CHOOSE m \in open : TRUE
        IN  CASE open = {} -> TLCSet(Stuck, TRUE)
              [] open = {a} -> TLCGet(Not[a]) \/ Conclude(Not[a], {})
              [] OTHER -> Forbid(open, a, CHOOSE m \in open : m # a, Never)

\* An option that a cell is false needs no choice: it is met unless the cell comes to hold.
Need(c, options) ==
    LET absent == options \cap (1 .. CellCount)
        triggers == IF c = Always /\ absent # {} THEN {Not[m] : m \in absent}
                                                ELSE {Not[m] : m \in absent} \cup {c}
        others == options \ absent
    IN  /\ Rule({Not[m] : m \in options} \cup {c})
        /\ Cardinality(others) > 1 => \A t \in triggers : Push(Choices + t, <<triggers, others>>)

-----------------------------------------------------------------------------
(* Dead ends *)

Places(conditions) == {TLCGet(Record[m])[2] : m \in {m \in conditions : TLCGet(m)}}
Causes(place) == Places(TLCGet(Record[TLCGet(place)])[3])
Greatest(places) == CHOOSE p \in places : places \cap (p + 1 .. End) = {}

\* Takes back all choices but the first `kept`.
Retreat(kept) ==
    \E levels \in {TLCGet(Levels)} :
        Len(levels) > kept =>
            LET level == levels[kept + 1]
            IN  /\ \A place \in level[1] .. TLCGet(Top) - 1 : TLCSet(TLCGet(place), FALSE)
                /\ TLCSet(Top, level[1])
                /\ TLCSet(Followed, level[1])
                /\ TLCSet(Cursor, level[2])
                /\ TLCSet(Levels, SubSeq(levels, 1, kept))

\* Replaces the latest culprit by its causes, until just one has come since the last choice.
\* That one's place is the result.
Culprit(start) ==
    LET top == TLCGet(Top)
    IN  top - CHOOSE back \in 1 .. top - start :
                  /\ (top - back) \in TLCGet(Involved)
                  /\ \/ TLCGet(Involved) \cap (start .. top - back - 1) = {}
                     \/ ~ Include(Involved, Causes(top - back))

\* Whether a place follows from some others, and from what holds before `root` in any case.
RECURSIVE Follows(_, _, _, _)
Follows(place, others, root, depth) ==
    \E causes \in {Causes(place)} :
        /\ causes # {}
        /\ \A p \in causes :
             p \in others \/ p < root \/ (depth > 0 /\ Follows(p, others, root, depth - 1))

\* Ranks the records of some places higher, and keeps the first few of the other suspects.
Suspect(places) ==
    \E records \in {{Record[TLCGet(p)] : p \in places}} :
    \E now \in {-8 * TLCGet(Failures)} :
        /\ \A r \in records : TLCSet(Calm + r, (3 * TLCGet(Calm + r) + now) \div 4)
        /\ TLCSet(Tally, 0)
        /\ TLCSet(Suspects,
                  {<<TLCGet(Calm + r), r>> : r \in records} \cup
                  {s \in TLCGet(Suspects) :
                      s[2] \notin records /\ TLCGet(Tally) < 50 /\ Increase(Tally)})

\* A nogood that spans many choices is seldom of use again, and slows every step that meets it.
Expiry(places, levels) ==
    LET span == Cardinality({i \in 1 .. Len(levels) - 1 :
                                places \cap (levels[i][1] .. levels[i + 1][1] - 1) # {}})
    IN  IF span <= 2 THEN Never ELSE TLCGet(Failures) + 700 \div (span - 2)

Forget(failures) ==
    \A c \in Conditions :
        \/ TLCGet(Watches + c) = <<>>
        \/ TLCSet(Watches + c, SelectSeq(TLCGet(Watches + c), LAMBDA r : TLCGet(r)[4] > failures))

\* Remembers why the search is stuck, and jumps back to where that first rules something out.
Learn(levels) ==
    LET root == levels[1][1]
        start == levels[Len(levels)][1]
    IN  /\ TLCSet(Involved, Places(TLCGet(Clash)))
        /\ \E last \in {TLCGet(Culprit(start))} :
           \E earlier \in {TLCGet(Involved) \cap (root .. start - 1)} :
           \E kept \in {{p \in earlier : ~ Follows(p, earlier, root, 2)}} :
           \E nogood \in {{TLCGet(p) : p \in kept} \cup {last}} :
              /\ Suspect(TLCGet(Involved) \cap (root .. End))
              /\ IF kept = {}
                 THEN Retreat(0)
                 ELSE \E latest \in {Greatest(kept)} :
                         /\ Forbid(nogood, last, TLCGet(latest), Expiry(kept, levels))
                         /\ Retreat(Len(SelectSeq(levels, LAMBDA level : level[1] <= latest)))
              /\ TLCSet(Stuck, FALSE)
              /\ Conclude(Not[last], nogood)
        /\ Increase(Failures)

-----------------------------------------------------------------------------
(* Choices *)

IsOpen(c) == ~ TLCGet(c) /\ ~ TLCGet(Not[c])
HeldLast(c) == TLCGet(Record[c])[1] = c

Choose(c) == Push(Levels, <<TLCGet(Top), TLCGet(Cursor)>>) /\ Conclude(c, {})

\* Fail first: settles a condition of a recent dead end, the way that it was last.
ChooseSuspect(suspects) ==
    \E <<calm, record>> \in suspects : LET c == TLCGet(record)[1] IN IsOpen(c) /\ Choose(c)

\* Meets the oldest need that is still open. With none left, the cells on the trail are a solution.
ChooseNeeded(cursor) ==
    \E place \in cursor[1] .. TLCGet(Top) - 1 :
    \E choices \in {TLCGet(Choices + TLCGet(place))} :
    \E i \in (IF place = cursor[1] THEN cursor[2] ELSE 1) .. Len(choices) :
    \E <<triggers, options>> \in {choices[i]} :
        /\ \A m \in triggers : TLCGet(m)
        /\ \A m \in options : ~ TLCGet(m)
        /\ TLCSet(Cursor, <<place, i>>)
        /\ \/ \E m \in options : IsOpen(m) /\ HeldLast(m) /\ Choose(m)
           \/ \E m \in options : IsOpen(m) /\ Choose(m)

-----------------------------------------------------------------------------
(* The search *)

\* Searches from no choice but `assumed`, until there have been `limit` dead ends in all.
\* Unless it is `wary`, it chooses by needs alone.
Attempt(assumed, limit, wary) ==
    LET Step(n) ==
          /\ TLCGet(Stuck) \/ FollowFrom(TLCGet(Followed))
          /\ CASE TLCGet(Stuck) -> \E levels \in {TLCGet(Levels)} : levels = <<>> \/ ~ Learn(levels)
               [] TLCGet(Not[assumed]) \/ TLCGet(Failures) >= limit -> TRUE
               [] ~ TLCGet(assumed) -> ~ Choose(assumed)
               [] OTHER -> /\ wary => ~ ChooseSuspect(TLCGet(Suspects))
                           /\ \E cursor \in {TLCGet(Cursor)} : ~ ChooseNeeded(cursor)
    IN  CASE ~ (Retreat(0) /\ Until(Step)) \/ TLCGet(Stuck) -> "exhausted"
          [] TLCGet(Not[assumed]) -> "covered"
          [] TLCGet(Failures) >= limit -> "paused"
          [] OTHER -> "solution"

\* 1, 1, 2, 1, 1, 2, 4, ...: the lengths of attempts, after Luby, Sinclair and Zuckerman.
RECURSIVE Length(_)
Length(n) ==
    LET k == CHOOSE k \in 1 .. 30 : 2 ^ k > n /\ 2 ^ (k - 1) <= n
    IN  IF n = 2 ^ k - 1 THEN 2 ^ (k - 1) ELSE Length(n + 1 - 2 ^ (k - 1))

Report(outcome, cells) ==
    TLCSet(Result, {[outcome |-> outcome, cells |-> cells, covered |-> TLCGet(Covered),
                failures |-> TLCGet(Failures)]})

\* The n-th attempt since the last report. Every fourth one is within a smaller scope, and another
\* is short and not wary, since suspects can keep the search away from a short proof.
Reports(n) ==
    \E assumed \in {IF n % 4 = 3 /\ TLCGet(Covered) < Len(Smaller) /\ TLCGet(Solutions) = 0
                    THEN Smaller[TLCGet(Covered) + 1] ELSE Always} :
    \E limit \in {TLCGet(Failures) + 50 * (IF n % 4 = 1 THEN 1 ELSE Length(n + 1))} :
    \E outcome \in {Attempt(assumed, limit, n % 4 # 1)} :
    \E cells \in {IF outcome = "solution" THEN {c \in Shown : TLCGet(c)} ELSE {}} :
        CASE outcome = "paused" -> (n % 2 = 1 => Forget(limit)) /\ FALSE
          [] outcome = "exhausted" -> TLCSet(Solutions, Wanted) /\ Report(outcome, cells)
          [] outcome = "covered" -> Increase(Covered) /\ Report(outcome, cells)
          [] outcome = "solution" ->
               /\ Increase(Solutions)
               /\ Report(outcome, cells)
               /\ Retreat(0)
               /\ TLCSet(Cursor, <<Trail, 1>>)
               /\ Need(Always, {Not[c] : c \in cells} \cup (Shown \ cells))

Load(count) ==
    /\ TLCSet(Stored, Stored)
    /\ \A c \in 1 .. 2 * count :
         /\ TLCSet(c, FALSE)
         /\ TLCSet(Implied + c, {}) /\ TLCSet(Triples + c, {})
         /\ TLCSet(Watches + c, <<>>) /\ TLCSet(Choices + c, <<>>)
    /\ \A c \in 1 .. count : TLCSet(Record[c], <<c, 0, {}>>) /\ TLCSet(Calm + Record[c], 0)
    /\ TLCSet(Top, Trail) /\ TLCSet(Followed, Trail) /\ TLCSet(Cursor, <<Trail, 1>>)
    /\ TLCSet(Levels, <<>>) /\ TLCSet(Suspects, {}) /\ TLCSet(Stuck, FALSE)
    /\ TLCSet(Failures, 0) /\ TLCSet(Covered, 0) /\ TLCSet(Solutions, 0)
    /\ Conclude(Always, {})
    /\ \A i \in DOMAIN NeedsAll : \E <<c, needed>> \in {NeedsAll[i]} :
         Include(Implied + c, needed) /\ \A m \in needed : Include(Implied + Not[m], {Not[c]})
    /\ \A i \in DOMAIN NeedsSome : \E <<c, options>> \in {NeedsSome[i]} : Need(c, options)
    /\ \A i \in DOMAIN Exclusive : \E others \in {{Not[m] : m \in Exclusive[i]}} :
         \A c \in Exclusive[i] : Include(Implied + c, others \ {Not[c]})

\* IF makes TLC evaluate its condition once, rather than branch on each \/ and \E within.
Init ==
    \E turn \in 1 .. Len(Smaller) + Wanted :
        found \in IF (turn = 1 => Load(Count)) /\ TLCGet(Solutions) < Wanted /\ Until(Reports)
                  THEN TLCGet(Result) ELSE {}

Next == UNCHANGED found

NoSolution == found.outcome # "solution"
=============================================================================
