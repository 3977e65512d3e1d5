-- The bad state has no way on, so it is in no trace.
var lone sig Broken {}
pred wait { no Broken and no Broken' }
pred snap { no Broken and some Broken' }
fact { no Broken and always (wait or snap) }
check Sound { always no Broken }
