// The operations on a Dash+ buffer: a sequence whose places are the atoms of Index.
// Each update is an equation for the new value, so that it can be assigned.
module util/buffer[elem, exactly Index]

private open util/ordering[Index] as place

fun nextIdx: Index -> Index { place/next }

fun firstIdx: one Index { place/first }

fun inds[b: Index -> elem]: set Index { b.elem }

fun elems[b: Index -> elem]: set elem { Index.b }

fun lastIdx[b: Index -> elem]: lone Index { b.elem - (place/next).(b.elem) }

// The first free place; none if the buffer is full.
fun afterLastIdx[b: Index -> elem]: lone Index { (place/first + b.elem.(place/next)) - b.elem }

fun at[b: Index -> elem, i: Index]: lone elem { i.b }

fun firstElem[b: Index -> elem]: lone elem { (place/first).b }

fun lastElem[b: Index -> elem]: lone elem { lastIdx[b].b }

pred isEmpty[b: Index -> elem] { no b }

pred hasDups[b: Index -> elem] { some e: Index.b | not lone b.e }

// A full buffer stays as it is.
pred add[b, longer: Index -> elem, e: elem] { longer = b + afterLastIdx[b] -> e }

// False of a full buffer.
pred addFirst[b, longer: Index -> elem, e: elem] {
  no (place/last).b
  longer = place/first -> e + (place/prev).b
}

pred remove[b, shorter: Index -> elem] { shorter = b - lastIdx[b] -> elem }

pred removeFirst[b, shorter: Index -> elem] { shorter = (place/next).b }
