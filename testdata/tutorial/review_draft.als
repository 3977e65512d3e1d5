sig Doc {}
var sig Unread, Approved, Published in Doc {}

pred edit[d: Doc] {
  d not in Published
  Unread' = Unread + d
  Published' = Published
}

pred approve[d: Doc] {
  d in Unread
  Unread' = Unread - d
  Approved' = Approved + d
  Published' = Published
}

pred publish[d: Doc] {
  d in Approved
  Published' = Published + d
  Unread' = Unread
  Approved' = Approved
}

pred idle { Unread' = Unread and Approved' = Approved and Published' = Published }

fact Behaviour {
  Unread = Doc and no Approved + Published
  always (idle or some d: Doc | edit[d] or approve[d] or publish[d])
}

check OnlyReadTextIsPublished { always all d: Published | d not in Unread } for 3
