// File sharing. Each event is a function, and some event happens in each step.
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

enum Event { Upload, Delete, Restore, Share, Stutter }
fun uploads: Event -> File { { e: Upload, f: File | upload[f] } }
fun deletes: Event -> File { { e: Delete, f: File | delete[f] } }
fun restores: Event -> File { Restore -> { f: File | restore[f] } }
fun shares: Event -> File -> Token { { e: Share, f: File, t: Token | share[f, t] } }
fun stutters: set Event { { e: Stutter | stutter } }
fun events: set Event { stutters + (uploads + deletes + restores + shares.Token).File }

fact behaviour { init and always some events }

check Accessible { always shared.Token in Uploaded - Trashed } for exactly 3 File, exactly 2 Token expect 0
check StaysShared { always shared in shared' } for exactly 3 File, exactly 2 Token expect 1
