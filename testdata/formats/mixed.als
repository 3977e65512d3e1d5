// One column holds a number in one state, and an atom in the next.
one sig Cell { var value: one Int + Cell, size: Int }
run { Cell.value = 3 and Cell.value' = Cell }
