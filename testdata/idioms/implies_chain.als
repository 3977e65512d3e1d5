// File sharing. One predicate serves every request, by a chain of `implies`.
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

enum Request { Upload, Delete, Restore, Share, Wait }
pred serve[r: Request, f: File, t: Token] {
  r = Upload implies upload[f]
  else r = Delete implies delete[f]
  else r = Restore implies restore[f]
  else r = Share implies share[f, t]
  else stutter
}
fact behaviour { init and always some r: Request, f: File, t: Token | serve[r, f, t] }

check Accessible { always shared.Token in Uploaded - Trashed } for exactly 3 File, exactly 2 Token expect 0
check StaysShared { always shared in shared' } for exactly 3 File, exactly 2 Token expect 1
