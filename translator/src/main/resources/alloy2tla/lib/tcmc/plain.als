// CTL over the atoms of S, as sets of states. It stands in for the modules ctl and util/tcmc.
module tcmc/plain[S]

open tcmc/structure[S]

fun ex[f: set S]: set S { nextState.f }
fun eu[f, g: set S]: set S { *(f <: nextState).g }
fun eg[f: set S]: set S { returning[f, S] }

fun ef[f: set S]: set S { eu[S, f] }
fun ax[f: set S]: set S { S - ex[S - f] }
fun af[f: set S]: set S { S - eg[S - f] }
fun ag[f: set S]: set S { S - ef[S - f] }
fun au[f, g: set S]: set S { af[g] - eu[S - g, S - f - g] }
