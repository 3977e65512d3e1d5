abstract sig Side {}
one sig L, R extends Side {}
var lone sig At in Side {}
fact { always (At' = At or no At) }
pred settles { some s: Side | always eventually At = s }

check Called { no At and settles implies not ctl_mc[ef[At = L] and ef[At = R]] } expect 1
run OverSets { (some s: set Side | At = s and one s) and not ctl_mc[At = L] and not ctl_mc[At = R] } expect 1
// Here the quantifier is around the CTL too, so each side has its own graph.
check Around { all s: Side | no At and (always eventually At = s) implies not ctl_mc[ef[At = Side - s]] } expect 0
