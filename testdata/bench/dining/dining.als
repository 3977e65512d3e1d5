-- Dining philosophers. Each seat has a fork, and needs that and the next seat's. Everyone takes
-- the lower of the two first, so the table never locks up.
open util/ordering[Seat]

enum Mood { Thinking, Hungry, Holding, Eating }

sig Seat { var mood: one Mood }
var sig Taken in Seat {}   -- the forks in use

fun lower[s: Seat]: Seat { s = last implies first else s }
fun higher[s: Seat]: Seat { s = last implies last else s.next }

pred turns[s: Seat, from, to: Mood] { s.mood = from and mood' = mood ++ s -> to }
pred takes[fork: Seat] { fork not in Taken and Taken' = Taken + fork }

pred hunger[s: Seat] { turns[s, Thinking, Hungry] and Taken' = Taken }
pred takeLower[s: Seat] { turns[s, Hungry, Holding] and takes[lower[s]] }
pred takeHigher[s: Seat] { turns[s, Holding, Eating] and takes[higher[s]] }
pred finish[s: Seat] { turns[s, Eating, Thinking] and Taken' = Taken - lower[s] - higher[s] }

fact behaviour {
  Seat.mood = Thinking and no Taken
  always some s: Seat | hunger[s] or takeLower[s] or takeHigher[s] or finish[s]
}

assert NeighboursTakeTurns { always no s: mood.Eating | s.next.mood = Eating }

check NeighboursTakeTurns for 3 Seat, 12 steps
check NeighboursTakeTurns for 12 Seat, 20 steps
