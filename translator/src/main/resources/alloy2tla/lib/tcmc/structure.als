// A transition system whose states are the atoms of S, under the names of both generations of the
// TCMC modules.
module tcmc/structure[S]

private one sig Structure { starts: some S, moves: S -> S }

fun initialState: set S { Structure.starts }
fun nextState: S -> S { Structure.moves }
fun ks_s0: set S { initialState }
fun ks_sigma: S -> S { nextState }

fun not_[f: set S]: set S { S - f }
fun and_[f, g: set S]: set S { f & g }
fun or_[f, g: set S]: set S { f + g }
fun imp_[f, g: set S]: set S { (S - f) + g }
fun not_ctl[f: set S]: set S { not_[f] }
fun and_ctl[f, g: set S]: set S { and_[f, g] }
fun or_ctl[f, g: set S]: set S { or_[f, g] }
fun imp_ctl[f, g: set S]: set S { imp_[f, g] }

// The states from which a path stays in f for ever, and keeps coming back to goal.
fun returning[f, goal: set S]: set S {
  let inside = f <: nextState | *inside.{ s: goal | s in s.^inside }
}

pred ctl_mc[f: set S] { initialState in f }
pred ctlfc_mc[f: set S] { initialState in f }
