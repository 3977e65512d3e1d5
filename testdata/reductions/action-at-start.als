var lone sig On, Paused in Lamp {}
one sig Lamp {}
pred start { no On and some On' }
pred rest { On' = On }
fact { start and after always ((some Paused and start) or rest) }
fact { always no Paused }
check { after always some On }
