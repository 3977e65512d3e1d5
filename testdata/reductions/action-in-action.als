var lone sig On, Paused in Lamp {}
one sig Lamp {}
pred toggle { On' = Lamp - On }
pred tick { toggle and no Paused' }
pred jam { some Paused and some Paused' }
fact { no On + Paused and always ((some Paused and toggle) or tick or jam) }
check { always no Paused }
