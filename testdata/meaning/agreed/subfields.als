// `subfields` leaves out those of subset signatures.
sig A {}
sig S in A { f: A }
sig X extends A { g: A }
check OnlyExtensions { A$.subfields = X$g } for 1 expect 0
