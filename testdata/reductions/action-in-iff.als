var lone sig On, Paused in Lamp {}
one sig Lamp {}
pred toggle { On' = Lamp - On }
pred jam { some Paused and On' = On }
fact { no On and always no Paused }
fact { always (some Paused implies (toggle or jam)) and always (toggle iff no On) }
check { always no Paused }
