-- A coordinator that commits on the first vote, without waiting for the rest.
abstract sig Party { var inbox: set Message }
one sig Coordinator extends Party {}
sig Worker extends Party {}
enum Message { Prepare, Yes, Commit }
var sig Voted, Committed in Worker {}

pred prepare[c: Coordinator] {
  no inbox and no Voted
  inbox' = Worker -> Prepare and Voted' = Voted and Committed' = Committed
}
pred vote[w: Worker] {
  Prepare in w.inbox
  inbox' = inbox - w -> Prepare + Coordinator -> Yes
  Voted' = Voted + w and Committed' = Committed
}
pred decide[c: Coordinator] {
  Yes in c.inbox
  inbox' = inbox - c -> Yes + Worker -> Commit and Voted' = Voted and Committed' = Committed
}
pred commit[w: Worker] {
  Commit in w.inbox
  inbox' = inbox - w -> Commit and Committed' = Committed + w and Voted' = Voted
}
pred idle { inbox' = inbox and Voted' = Voted and Committed' = Committed }

fact {
  no inbox and no Voted and no Committed
  always (idle or prepare[Coordinator] or decide[Coordinator] or some w: Worker | vote[w] or commit[w])
}

check Agreement { always Committed in Voted } for exactly 2 Worker
