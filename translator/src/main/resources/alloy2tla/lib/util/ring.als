// An ordered signature whose last atom leads back to its first.
module util/ring[exactly elem]

private open util/ordering[elem] as order

fun nextRing[e: elem]: set elem { order/next[e] + (order/last in e implies order/first else none) }

fun prevRing[e: elem]: set elem { order/prev[e] + (order/first in e implies order/last else none) }

// The order's own names, so that the ring's alias reaches them too.
fun first: one elem { order/first }
fun last: one elem { order/last }
fun next: elem -> elem { order/next }
fun prev: elem -> elem { order/prev }
fun nexts[e: elem]: set elem { order/nexts[e] }
fun prevs[e: elem]: set elem { order/prevs[e] }
fun larger[a, b: elem]: elem { order/larger[a, b] }
fun smaller[a, b: elem]: elem { order/smaller[a, b] }
fun max[s: set elem]: lone elem { order/max[s] }
fun min[s: set elem]: lone elem { order/min[s] }
pred lt[a, b: elem] { order/lt[a, b] }
pred gt[a, b: elem] { order/gt[a, b] }
pred lte[a, b: elem] { order/lte[a, b] }
pred gte[a, b: elem] { order/gte[a, b] }
