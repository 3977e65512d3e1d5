// File sharing. The behaviour is no fact, but a premise of each check.
sig Token {}
sig File { var shared: set Token }
var sig Uploaded in File {}
var sig Trashed in Uploaded {}

pred init { no Uploaded and no shared }
pred upload[f: File] {
  f not in Uploaded
  Uploaded' = Uploaded + f and Trashed' = Trashed and shared' = shared
}
pred delete[f: File] {
  f in Uploaded - Trashed
  Trashed' = Trashed + f and shared' = shared - f -> Token and Uploaded' = Uploaded
}
pred restore[f: File] {
  f in Trashed
  Trashed' = Trashed - f and Uploaded' = Uploaded and shared' = shared
}
pred share[f: File, t: Token] {
  f in Uploaded - Trashed and t not in File.shared
  shared' = shared + f -> t and Uploaded' = Uploaded and Trashed' = Trashed
}
pred stutter { Uploaded' = Uploaded and Trashed' = Trashed and shared' = shared }

pred behaviour {
  init
  always (
    stutter
    or (some f: File | upload[f] or delete[f] or restore[f])
    or (some f: File, t: Token | share[f, t]))
}

check Accessible { behaviour implies always shared.Token in Uploaded - Trashed } for exactly 3 File, exactly 2 Token expect 0
check StaysShared { behaviour implies always shared in shared' } for exactly 3 File, exactly 2 Token expect 1
