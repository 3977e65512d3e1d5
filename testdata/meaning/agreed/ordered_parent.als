// An ordered signature with children may have no atoms.
open util/ordering[P]
sig P {}
sig X extends P {}
run Empty {} for 0 expect 1
run Two { first in X and last not in X } for 2 expect 1
