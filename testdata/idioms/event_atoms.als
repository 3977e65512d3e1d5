// File sharing. Events are atoms, and a field of the server says which one it handles.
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

abstract sig Event {}
one sig Upload, Delete, Restore, Share, Idle extends Event {}
one sig Server { var handles: one Event, var file: one File, var token: one Token }

fact behaviour { init }
fact { always all e: Server.handles & Upload | upload[Server.file] }
fact { always all e: Server.handles & Delete | delete[Server.file] }
fact { always all e: Server.handles & Restore | restore[Server.file] }
fact { always all e: Server.handles & Share | share[Server.file, Server.token] }
fact { always all e: Server.handles & Idle | stutter }

check Accessible { always shared.Token in Uploaded - Trashed } for exactly 3 File, exactly 2 Token expect 0
check StaysShared { always shared in shared' } for exactly 3 File, exactly 2 Token expect 1
