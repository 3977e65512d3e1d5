// X gets the scope 1, and can still go through several atoms.
abstract var sig P {}
var one sig X extends P {}
sig Y extends P {}
run Moves { X' != X } for 3 but 2 Y expect 1
