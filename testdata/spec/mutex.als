sig Client {}
var sig Waiting, Inside in Client {}

pred ask[c: Client] { c not in Waiting + Inside and Waiting' = Waiting + c and Inside' = Inside }
pred enter[c: Client] { c in Waiting and no Inside and Waiting' = Waiting - c and Inside' = c }
pred leave[c: Client] { c in Inside and Inside' = Inside - c and Waiting' = Waiting }
pred stutter { Waiting' = Waiting and Inside' = Inside }

fact {
  no Waiting + Inside
  always (stutter or some c: Client | ask[c] or enter[c] or leave[c])
}

pred fair {
  all c: Client {
    (always eventually (c in Waiting and no Inside)) implies always eventually enter[c]
    (eventually always c in Inside) implies always eventually leave[c]
  }
}

check Exclusion { always lone Inside } for exactly 3 Client
check Served {
  fair implies all c: Client | always (c in Waiting implies eventually c in Inside)
} for exactly 3 Client
