----------------------------- MODULE Deduction -----------------------------
(***************************************************************************)
(* What a search knows: which conditions hold under its choices, and which *)
(* cannot all hold. Such a set is a nogood. At a dead end it works out a   *)
(* new nogood, and jumps back to where that first rules something out.     *)
(*                                                                         *)
(* Conditions are the numbers 1..2*count, and the negation of one is as    *)
(* far from the other end. Those in 1..count hold while all cells are      *)
(* false, and the first few of these say that a cell is.                   *)
(*                                                                         *)
(* The knowledge is in TLC's registers, of which each worker has its own   *)
(* copy. So conjuncts and cases are meant to be read in order, and         *)
(* "\E x \in {e}" fixes a value before the registers move on.              *)
(*                                                                         *)
(* The last section is what a search uses. Its operators have overrides in *)
(* Java, which take exactly the steps that are defined here.               *)
(***************************************************************************)
EXTENDS Integers, Sequences, FiniteSets, TLC

Size == 1       \* the number of conditions
Absences == 2   \* how many conditions say that a cell is false
Trail == 3      \* the conditions that hold, oldest first
Place == 4      \* for each condition: where it is on the trail, or 0
Cause == 5      \* for each that holds: a stored nogood, minus a condition, or None
Latest == 6     \* of each condition and its negation, the one that held last
Followed == 7   \* how many places have had their consequences drawn
Choices == 8    \* for each standing choice: its place, and the cursor at that time
Implied == 9    \* for each condition: those that follow from it alone
Store == 10     \* the nogoods of three or more members
Watches == 11   \* for each condition: pairs of a nogood, and a condition that makes it harmless
Clash == 12     \* at a dead end: the condition that could not hold, and its cause
Blame == 13     \* for the lesser of each condition and its negation
Weight == 14    \* the blame for the next dead end
Needs == 15     \* for each condition: the needs that it is a trigger of
Cursor == 16    \* <<place, index>>: the needs before this one are met
Failures == 17  \* the number of dead ends so far
Forgot == 18    \* that number when nogoods were last forgotten
Refuted == 19   \* whether there is no solution at all
Longest == 20   \* the longest life of a nogood that is not kept for ever

None == 0
ForEver == 2147483647

At(register, key) == TLCGet(register)[key]
Put(register, key, value) == TLCSet(register, [TLCGet(register) EXCEPT ![key] = value])
Push(register, item) == TLCSet(register, Append(TLCGet(register), item))
PushAt(register, key, item) == Put(register, key, Append(At(register, key), item))
Table(size, Of(_)) == SubSeq([i \in 1 .. size |-> Of(i)], 1, size)

Members(list) == {list[i] : i \in DOMAIN list}
Min(set) == CHOOSE m \in set : \A n \in set : m <= n
Max(set) == CHOOSE m \in set : \A n \in set : m >= n

RECURSIVE Rising(_)
Rising(set) == IF set = {} THEN <<>> ELSE <<Min(set)>> \o Rising(set \ {Min(set)})

\* Evaluates Step until it is true.
Until(Step(_)) == \E high \in 0 .. 999999999 : \E low \in 0 .. 999999999 : Step(low)

-----------------------------------------------------------------------------
(* The trail *)

Not(c) == TLCGet(Size) + 1 - c
Record(c) == Min({c, Not(c)})
IsKnown(c) == At(Place, c) # 0
IsOpen(c) == ~ IsKnown(c) /\ ~ IsKnown(Not(c))
HeldLast(c) == c \in TLCGet(Latest)

\* How many choices stood when a place was filled.
Level(place) == Len(SelectSeq(TLCGet(Choices), LAMBDA choice : choice.place <= place))

Add(c, cause) == Push(Trail, c) /\ Put(Place, c, Len(TLCGet(Trail))) /\ Put(Cause, c, cause)

\* Takes back all choices but the first few.
Retreat(kept) ==
    Len(TLCGet(Choices)) > kept =>
        \E choice \in {At(Choices, kept + 1)} :
        \E undone \in {{At(Trail, p) : p \in choice.place .. Len(TLCGet(Trail))}} :
            /\ \A c \in undone : Put(Place, c, 0)
            /\ TLCSet(Latest, (TLCGet(Latest) \ {Not(c) : c \in undone}) \cup undone)
            /\ TLCSet(Trail, SubSeq(TLCGet(Trail), 1, choice.place - 1))
            /\ TLCSet(Followed, choice.place - 1)
            /\ TLCSet(Cursor, choice.cursor)
            /\ TLCSet(Choices, SubSeq(TLCGet(Choices), 1, kept))

-----------------------------------------------------------------------------
(* Nogoods *)

Watch(n) ==
    LET members == At(Store, n).members
    IN  /\ PushAt(Watches, members[1], <<n, Not(members[2])>>)
        /\ PushAt(Watches, members[2], <<n, Not(members[1])>>)

\* Stores two or more members, of which the first two do not hold, or were the last that came to.
\* It is kept for `life` dead ends while none uses it.
Forbid(members, life) ==
    IF Len(members) = 2
    THEN PushAt(Implied, members[1], Not(members[2])) /\ PushAt(Implied, members[2], Not(members[1]))
    ELSE /\ Push(Store, [members |-> members, life |-> life, used |-> TLCGet(Failures)])
         /\ Watch(Len(TLCGet(Store)))

\* Makes c hold, or is false at a dead end.
Conclude(c, cause) == IF IsKnown(Not(c)) THEN ~ TLCSet(Clash, <<c, cause>>) ELSE Add(c, cause)

\* Now that c holds, another member of a nogood takes its part, or the last one is ruled out.
Visit(c, n) ==
    \E old \in {At(Store, n).members} :
    \E members \in {[old EXCEPT ![1] = IF old[1] = c THEN old[2] ELSE old[1], ![2] = c]} :
        LET excuse == Not(members[1])
            free == {i \in 3 .. Len(members) : ~ IsKnown(members[i])}
            Reorder(order) == Put(Store, n, [At(Store, n) EXCEPT !.members = order])
        IN  IF IsKnown(excuse) \/ free = {}
            THEN /\ Reorder(members)
                 /\ PushAt(Watches, c, <<n, excuse>>)
                 /\ IsKnown(excuse) \/ Conclude(excuse, n)
            ELSE /\ Reorder([members EXCEPT ![2] = members[Min(free)], ![Min(free)] = c])
                 /\ PushAt(Watches, members[Min(free)], <<n, excuse>>)

Follow(c) ==
    /\ \E implied \in {At(Implied, c)} :
       \A i \in DOMAIN implied : IsKnown(implied[i]) \/ Conclude(implied[i], -c)
    /\ \E watches \in {At(Watches, c)} :
          /\ Put(Watches, c, <<>>)
          /\ \A i \in DOMAIN watches :
                IF IsKnown(watches[i][2]) THEN PushAt(Watches, c, watches[i])
                ELSE \/ Visit(c, watches[i][1])
                     \/ ~ Put(Watches, c, At(Watches, c) \o SubSeq(watches, i + 1, Len(watches)))

\* Draws the consequences of the next place, or is false at a dead end.
FollowNext(done) == TLCSet(Followed, done + 1) /\ \E c \in {At(Trail, done + 1)} : Follow(c)

\* Drops what has outlived its use, or can never apply. No choice may stand.
Forget(now) ==
    /\ TLCSet(Store, SelectSeq(TLCGet(Store), LAMBDA nogood :
           now - nogood.used < nogood.life /\ \A m \in Members(nogood.members) : ~ IsKnown(Not(m))))
    /\ TLCSet(Watches, Table(TLCGet(Size), LAMBDA c : <<>>))
    /\ \A n \in DOMAIN TLCGet(Store) : Watch(n)
    /\ TLCSet(Forgot, now)

-----------------------------------------------------------------------------
(* Suspects *)

\* Blames some conditions for a dead end, which counts for more than those before it.
Accuse(conditions) ==
    /\ \A c \in conditions : Put(Blame, Record(c), At(Blame, Record(c)) + TLCGet(Weight))
    /\ TLCSet(Weight, TLCGet(Weight) + TLCGet(Weight) \div 16)
    /\ TLCGet(Weight) > 2 ^ 24 =>
          /\ TLCSet(Weight, TLCGet(Weight) \div 256)
          /\ TLCSet(Blame, Table(Len(TLCGet(Blame)), LAMBDA r : At(Blame, r) \div 256))

\* Of some records, the one with most blame, the way that it held last.
Prime(records) ==
    LET most == Max({At(Blame, r) : r \in records})
        record == Min({r \in records : At(Blame, r) = most})
    IN  IF HeldLast(record) THEN record ELSE Not(record)

-----------------------------------------------------------------------------
(* Needs: once all the triggers of one hold, so must an option *)

IsUnmet(need) == (\A c \in need.triggers : IsKnown(c)) /\ (\A c \in need.options : ~ IsKnown(c))

\* Moves the cursor to the oldest need that is not met, or is false.
Seek(cursor) ==
    \E place \in cursor[1] .. Len(TLCGet(Trail)) :
    \E needs \in {At(Needs, At(Trail, place))} :
    \E i \in (IF place = cursor[1] THEN cursor[2] ELSE 1) .. Len(needs) :
        IsUnmet(needs[i]) /\ TLCSet(Cursor, <<place, i>>)

Option(cursor) ==
    LET open == {c \in At(Needs, At(Trail, cursor[1]))[cursor[2]].options : IsOpen(c)}
    IN  Min(IF \E c \in open : HeldLast(c) THEN {c \in open : HeldLast(c)} ELSE open)

-----------------------------------------------------------------------------
(* The inquest into a dead end. What holds before the first choice holds in any case. *)

Places(conditions) == {p \in {At(Place, c) : c \in conditions} : p >= At(Choices, 1).place}

\* A nogood keeps the member that it has ruled out first.
Grounds(cause) ==
    Places(CASE cause = None -> {}
             [] cause < 0 -> {-cause}
             [] OTHER -> Members(Tail(At(Store, cause).members)))

CauseAt(place) == At(Cause, At(Trail, place))
Use(cause) == cause > 0 => Put(Store, cause, [At(Store, cause) EXCEPT !.used = TLCGet(Failures)])

\* Adds the grounds of the latest place in `recent`, until just one is left from `start` on.
RECURSIVE Traced(_, _, _)
Traced(involved, recent, start) ==
    IF Cardinality(recent) = 1 THEN [involved |-> involved, last |-> Max(recent)]
    ELSE LET cause == CauseAt(Max(recent))
             rest == (recent \ {Max(recent)}) \cup {p \in Grounds(cause) : p >= start}
         IN  CHOOSE traced \in {Traced(all, left, start) :
                                    all \in {involved \cup Grounds(cause)}, left \in {rest}} :
                 Use(cause)

RECURSIVE Follows(_, _)
Follows(place, involved) ==
    /\ CauseAt(place) # None
    /\ \A p \in Grounds(CauseAt(place)) : p \in involved \/ Follows(p, involved)

\* A nogood that spans many choices is seldom of use again, and slows every step that meets it.
Life(span) == IF span <= 2 THEN ForEver ELSE TLCGet(Longest) \div (span - 2)

\* Stores the nogood of some places, goes back to the last but one, and rules out the last.
Jump(places) ==
    \E order \in {Rising(places)} :
    \E nogood \in {Table(Len(order), LAMBDA i : At(Trail, order[Len(order) + 1 - i]))} :
    \E life \in {Life(Cardinality({Level(p) : p \in places}))} :
        IF Len(nogood) = 1 THEN Retreat(0) /\ Add(Not(nogood[1]), None)
        ELSE /\ \E kept \in {Level(At(Place, nogood[2]))} : Retreat(kept)
             /\ Forbid(nogood, life)
             /\ Add(Not(nogood[1]), IF Len(nogood) = 2 THEN -nogood[2] ELSE Len(TLCGet(Store)))

Learn(clash) ==
    \E start \in {At(Choices, Len(TLCGet(Choices))).place} :
    \E first \in {Places({Not(clash[1])}) \cup Grounds(clash[2])} :
    \E traced \in {Traced(first, {p \in first : p >= start}, start)} :
    \E earlier \in {{p \in traced.involved : p < start /\ ~ Follows(p, traced.involved)}} :
        /\ Use(clash[2])
        /\ Accuse({At(Trail, p) : p \in traced.involved})
        /\ Jump(earlier \cup {traced.last})
        /\ TLCSet(Failures, TLCGet(Failures) + 1)

\* One step towards having drawn all consequences. It is true once they are.
Deduced(step) ==
    \E done \in {TLCGet(Followed)} :
        IF TLCGet(Refuted) \/ done = Len(TLCGet(Trail)) THEN TRUE
        ELSE IF FollowNext(done) THEN FALSE
        ELSE IF TLCGet(Choices) = <<>> THEN TLCSet(Refuted, TRUE)
        ELSE \E clash \in {TLCGet(Clash)} : ~ Learn(clash)

-----------------------------------------------------------------------------
(* What a search uses. Rules may be added only while no choice stands. *)

Start(count, cells, life) ==
    /\ TLCSet(Size, 2 * count) /\ TLCSet(Absences, cells) /\ TLCSet(Longest, life)
    /\ TLCSet(Latest, {c : c \in 1 .. count})
    /\ \A r \in {Trail, Choices, Store} : TLCSet(r, <<>>)
    /\ \A r \in {Place, Cause} : TLCSet(r, Table(2 * count, LAMBDA c : 0))
    /\ \A r \in {Implied, Watches, Needs} : TLCSet(r, Table(2 * count, LAMBDA c : <<>>))
    /\ \A r \in {Followed, Failures, Forgot} : TLCSet(r, 0)
    /\ TLCSet(Blame, Table(count, LAMBDA r : 0)) /\ TLCSet(Weight, 2 ^ 16)
    /\ TLCSet(Cursor, <<1, 1>>) /\ TLCSet(Refuted, FALSE)

\* The members of a nogood cannot all hold.
Rule(nogood) ==
    \E open \in {Rising({m \in nogood : ~ IsKnown(m)})} :
        CASE Len(open) = 0 -> TLCSet(Refuted, TRUE)
          [] Len(open) = 1 -> IsOpen(open[1]) => Add(Not(open[1]), None)
          [] OTHER -> Forbid(open, ForEver)

\* If c holds, so do all the parts.
Entail(c, parts) == \A m \in parts : Rule({c, Not(m)})

\* At most one holds.
Exclude(conditions) == \A a \in conditions : \A b \in conditions : a < b => Rule({a, b})

\* If c holds, so does an option. One that a cell is false needs no choice: it is met unless the
\* cell comes to hold.
Require(c, options) ==
    LET absent == {m \in options : m <= TLCGet(Absences)}
        need == [triggers |-> {Not(m) : m \in absent} \cup {c}, options |-> options \ absent]
    IN  /\ Rule({Not(m) : m \in options} \cup {c})
        /\ Cardinality(need.options) > 1 =>
              TLCSet(Cursor, <<1, 1>>) /\ \A t \in need.triggers : PushAt(Needs, t, need)

\* Takes back all choices, and forgets nogoods if there have been so many dead ends since it did.
Restart(interval) ==
    /\ Retreat(0)
    /\ Until(Deduced)
    /\ \E now \in {TLCGet(Failures)} :
          ~ TLCGet(Refuted) /\ now - TLCGet(Forgot) >= interval => Forget(now)

\* Chooses an open condition, and draws all consequences. Dead ends may take back any choice.
Assume(c) ==
    /\ Push(Choices, [place |-> Len(TLCGet(Trail)) + 1, cursor |-> TLCGet(Cursor)])
    /\ Add(c, None)
    /\ Until(Deduced)

\* Whether the choices rule c out.
Fails(c) == TLCGet(Refuted) \/ IsKnown(Not(c))

\* The number of dead ends once there have been so many more.
After(more) == TLCGet(Failures) + more

\* The first of some assumptions that is not yet in force; or else a condition of recent dead ends;
\* or else an option of the oldest need. With None, the cells on the trail are a solution.
Candidate(assumed) ==
    LET pending == SelectSeq(assumed, LAMBDA c : TLCGet(Refuted) \/ ~ IsKnown(c))
        suspects == {r \in DOMAIN TLCGet(Blame) : At(Blame, r) > 0 /\ IsOpen(r)}
    IN  IF pending # <<>> THEN pending[1]
        ELSE IF suspects # {} THEN Prime(suspects)
        ELSE IF \E cursor \in {TLCGet(Cursor)} : Seek(cursor) THEN Option(TLCGet(Cursor))
        ELSE None

\* Those of some conditions that hold.
Holding(conditions) == {c \in conditions : IsKnown(c)}
=============================================================================
