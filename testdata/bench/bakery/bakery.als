-- Lamport's bakery. A process reads the others' tickets one at a time, draws a higher one, and
-- then waits for each process that is ahead of it. The first ticket stands for none.
open util/ordering[Process] as rank
open util/ordering[Ticket] as tickets

enum Place { Idle, Reading, Waiting, Critical }

sig Ticket {}
sig Process {
  var place: one Place,
  var number: one Ticket,
  var unread: set Process
}

pred init {
  Process.place = Idle
  Process.number = tickets/first
  no unread
}

pred becomes[p: Process, at: Place, t: Ticket, left: set Process] {
  place' = place ++ p -> at
  number' = number ++ p -> t
  unread' = unread - p -> Process + p -> left
}

-- Others see no ticket of a process that is still reading.
fun shown[q: Process]: Ticket { q.place = Reading implies tickets/first else q.number }

pred begin[p: Process] {
  p.place = Idle
  becomes[p, Reading, tickets/first, Process - p]
}

pred read[p, q: Process] {
  p.place = Reading
  becomes[p, Reading, tickets/larger[p.number, shown[q]], p.unread - q]
}

pred draw[p: Process] {
  p.place = Reading and no p.unread and p.number != tickets/last
  becomes[p, Waiting, p.number.(tickets/next), Process - p]
}

pred pass[p, q: Process] {
  p.place = Waiting
  q.place != Reading
  q.place = Idle or tickets/lt[p.number, q.number] or (p.number = q.number and rank/lt[p, q])
  becomes[p, Waiting, p.number, p.unread - q]
}

pred enter[p: Process] {
  p.place = Waiting and no p.unread
  becomes[p, Critical, p.number, none]
}

pred leave[p: Process] {
  p.place = Critical
  becomes[p, Idle, tickets/first, none]
}

pred stutter { place' = place and number' = number and unread' = unread }

fact behaviour {
  init
  always (stutter or some p: Process |
    begin[p] or draw[p] or enter[p] or leave[p] or some q: p.unread | read[p, q] or pass[p, q])
}

assert Exclusion { always lone place.Critical }

check Exclusion for 2 Process, 3 Ticket, 12 steps
check Exclusion for 4 Process, 6 Ticket, 20 steps
