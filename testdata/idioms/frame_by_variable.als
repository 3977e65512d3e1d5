// File sharing. Actions have no frames: each variable says which actions may change it.
sig Token {}
sig File { var shared: set Token }
var sig Uploaded in File {}
var sig Trashed in Uploaded {}

enum Event { Upload, Delete, Restore, Share, Stutter }
var one sig Now in Event {}

pred init { no Uploaded and no shared }
pred upload[f: File] { Now = Upload and f not in Uploaded and Uploaded' = Uploaded + f }
pred delete[f: File] {
  Now = Delete and f in Uploaded - Trashed
  Trashed' = Trashed + f and shared' = shared - f -> Token
}
pred restore[f: File] { Now = Restore and f in Trashed and Trashed' = Trashed - f }
pred share[f: File, t: Token] {
  Now = Share and f in Uploaded - Trashed and t not in File.shared
  shared' = shared + f -> t
}
pred stutter { Now = Stutter }

fact behaviour {
  init
  always (
    stutter
    or (some f: File | upload[f] or delete[f] or restore[f])
    or (some f: File, t: Token | share[f, t]))
}
fact frames {
  always (Uploaded' != Uploaded implies some f: File | upload[f])
  always (Trashed' != Trashed implies some f: File | delete[f] or restore[f])
  always (shared' != shared implies some f: File | delete[f] or some t: Token | share[f, t])
}

check Accessible { always shared.Token in Uploaded - Trashed } for exactly 3 File, exactly 2 Token expect 0
check StaysShared { always shared in shared' } for exactly 3 File, exactly 2 Token expect 1
