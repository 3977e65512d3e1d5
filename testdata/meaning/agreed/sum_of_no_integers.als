sig A {}
run Cast { some A and int[A] = 0 and int[Int & A] = 0 } expect 1
run Sum { (sum A) != 0 } expect 0
