// In a model's own copy of util/ordering, the order is a field like any other.
open lib/order[S]
sig S {}
run Three { #Ord.Next = 2 } for 3 expect 1
run Empty {} for 0 expect 0
