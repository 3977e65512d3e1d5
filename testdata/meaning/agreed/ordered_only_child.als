// The Analyzer's XML gives the order the type of the abstract parent.
open util/ordering[Step]
abstract sig Event {}
abstract sig Step extends Event {}
sig Late, Early extends Step {}
run Mixed { some Late and first + last in Early } for 3 expect 1
