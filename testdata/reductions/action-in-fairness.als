var lone sig On, Paused in Lamp {}
one sig Lamp {}
pred toggle { On' = Lamp - On }
pred rest { On' = On }
fact { always no Paused and always (some Paused implies (toggle or rest)) }
fact { always eventually toggle and always eventually rest }
check { always no Paused }
