// File sharing. Var signatures hold the event that leaves each state, and its arguments.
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

enum Event { Upload, Delete, Restore, Share }
var lone sig Now in Event {}
var lone sig Subject in File {}
var lone sig Link in Token {}

fact behaviour {
  init
  always {
    no Now implies stutter
    some Now implies one Subject
    Now = Upload implies upload[Subject]
    Now = Delete implies delete[Subject]
    Now = Restore implies restore[Subject]
    Now = Share implies one Link and share[Subject, Link]
  }
}

check Accessible { always shared.Token in Uploaded - Trashed } for exactly 3 File, exactly 2 Token expect 0
check StaysShared { always shared in shared' } for exactly 3 File, exactly 2 Token expect 1
