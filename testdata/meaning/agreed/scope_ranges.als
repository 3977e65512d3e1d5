// A range of one size is exact.
sig A {}
run Same { no A } for 2..2 A expect 0
run SameBut { one A } for 3 but 2..2 A expect 0
run SameWithIncrement { one A } for 2..2:1 A expect 0
run Full { #A = 2 } for 2..2 A expect 1
run Strings { #String = 2 } for 1 but 2..2 String expect 1
