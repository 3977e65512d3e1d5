// File sharing. Macros and predicates say what an action leaves alone.
sig Token {}
sig File { var shared: set Token }
var sig Uploaded in File {}
var sig Trashed in Uploaded {}

let unchanged[r] { r = r' }
pred linksChangeOnlyAt[fs: set File] { all f: File - fs | unchanged[f.shared] }

pred init { no Uploaded and no shared }
pred upload[f: File] {
  f not in Uploaded and Uploaded' = Uploaded + f
  unchanged[Trashed] and linksChangeOnlyAt[none]
}
pred delete[f: File] {
  f in Uploaded - Trashed and Trashed' = Trashed + f and no f.shared'
  unchanged[Uploaded] and linksChangeOnlyAt[f]
}
pred restore[f: File] {
  f in Trashed and Trashed' = Trashed - f
  unchanged[Uploaded] and linksChangeOnlyAt[none]
}
pred share[f: File, t: Token] {
  f in Uploaded - Trashed and t not in File.shared and f.shared' = f.shared + t
  unchanged[Uploaded] and unchanged[Trashed] and linksChangeOnlyAt[f]
}
pred stutter { unchanged[Uploaded] and unchanged[Trashed] and linksChangeOnlyAt[none] }

fact behaviour {
  init
  always (
    stutter
    or (some f: File | upload[f] or delete[f] or restore[f])
    or (some f: File, t: Token | share[f, t]))
}

check Accessible { always shared.Token in Uploaded - Trashed } for exactly 3 File, exactly 2 Token expect 0
check StaysShared { always shared in shared' } for exactly 3 File, exactly 2 Token expect 1
