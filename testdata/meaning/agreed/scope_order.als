// M stands before its parent, so it gets its children's sum. N gets its parent's rest, which is 1.
abstract sig M extends P {}
sig X, Y extends M {}
sig S extends P {}
abstract sig P, Q {}
abstract sig N extends Q {}
sig U, V extends N {}
sig T extends Q {}
run Sum { #M = 2 } for 3 P, 2 S, 1 X, 1 Y, 3 Q, 2 T, 1 U, 1 V expect 1
run Rest { #N = 2 } for 3 P, 2 S, 1 X, 1 Y, 3 Q, 2 T, 1 U, 1 V expect 0
