// CTL over the paths that meet fc infinitely often. It stands in for the modules ctlfc and
// util/tcmcfc.
module tcmc/fair[S]

open tcmc/structure[S]

private one sig Fairness { recurring: set S }

fun fc: set S { Fairness.recurring }
fun ks_fc: set S { fc }

fun ex[f: set S]: set S { nextState.(f & eg[S]) }
fun eu[f, g: set S]: set S { *(f <: nextState).(g & eg[S]) }
fun eg[f: set S]: set S { returning[f, fc] }

fun ef[f: set S]: set S { eu[S, f] }
fun ax[f: set S]: set S { S - ex[S - f] }
fun af[f: set S]: set S { S - eg[S - f] }
fun ag[f: set S]: set S { S - ef[S - f] }
fun au[f, g: set S]: set S { af[g] - eu[S - g, S - f - g] }
