module lib/order[exactly elem]
one sig Ord { First: set elem, Next: elem -> elem } { pred/totalOrder[elem, First, Next] }
