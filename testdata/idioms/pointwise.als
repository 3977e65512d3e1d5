// File sharing. Actions say of each atom and pair whether it is in the next state.
sig Token {}
sig File { var shared: set Token }
var sig Uploaded in File {}
var sig Trashed in Uploaded {}

pred init { no Uploaded and no shared }
pred sameUploads { all g: File | g in Uploaded' iff g in Uploaded }
pred sameTrash { all g: File | g in Trashed iff after g in Trashed }
pred sameLinks { all g: File, u: Token | g -> u in shared' iff g -> u in shared }
pred upload[f: File] {
  f not in Uploaded and sameTrash and sameLinks
  all g: File | g in Uploaded' iff (g in Uploaded or g = f)
}
pred delete[f: File] {
  f in Uploaded - Trashed and sameUploads
  all g: File | g in Trashed' iff (g in Trashed or g = f)
  all g: File | g = f implies no g.shared' else g.shared' = g.shared
}
pred restore[f: File] {
  f in Trashed and sameUploads and sameLinks
  after f not in Trashed
  all g: File - f | g in Trashed' iff g in Trashed
}
pred share[f: File, t: Token] {
  f in Uploaded - Trashed and t not in File.shared and sameUploads and sameTrash
  all g: File, u: Token | u in g.shared' iff (u in g.shared or (g = f and u = t))
}
pred stutter { sameUploads and sameTrash and sameLinks }

fact behaviour {
  init
  always (
    stutter
    or (some f: File | upload[f] or delete[f] or restore[f])
    or (some f: File, t: Token | share[f, t]))
}

check Accessible { always shared.Token in Uploaded - Trashed } for exactly 3 File, exactly 2 Token expect 0
check StaysShared { always shared in shared' } for exactly 3 File, exactly 2 Token expect 1
