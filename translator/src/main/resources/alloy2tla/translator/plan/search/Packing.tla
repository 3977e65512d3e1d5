------------------------------ MODULE Packing ------------------------------
(***************************************************************************)
(* Numbers written as text, which SANY reads far faster than expressions.  *)
(***************************************************************************)
EXTENDS Integers, Sequences

LOCAL At(text, i) == SubSeq(text, i, i)

\* The parts of a text, each of which ends with the mark.
RECURSIVE Parts(_, _)
Parts(text, mark) ==
    IF text = "" THEN <<>>
    ELSE LET end == CHOOSE i \in 1 .. Len(text) :
                        At(text, i) = mark /\ \A j \in 1 .. i - 1 : At(text, j) # mark
         IN  <<SubSeq(text, 1, end - 1)>> \o
             (IF end = Len(text) THEN <<>> ELSE Parts(SubSeq(text, end + 1, Len(text)), mark))

RECURSIVE Number(_)
Number(digits) ==
    (CHOOSE d \in 0 .. 9 : At("0123456789", d + 1) = At(digits, Len(digits))) +
    (IF Len(digits) = 1 THEN 0 ELSE 10 * Number(SubSeq(digits, 1, Len(digits) - 1)))

\* "1,2,3,;4,;" stands for << <<1, {2, 3}>>, <<4, {}>> >>.
Unpacked(text) ==
    LET Pair(parts) == <<Number(parts[1]), {Number(parts[i]) : i \in 2 .. Len(parts)}>>
        rows == Parts(text, ";")
    IN  [i \in 1 .. Len(rows) |-> Pair(Parts(rows[i], ","))]
=============================================================================
