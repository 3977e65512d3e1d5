// A log that takes entries when it is full.
enum Entry { Start, Stop }
one sig Log { var entries: seq Entry }
pred write[e: Entry] { Log.entries' = Log.entries.add[e] }
fact { no entries and always (some e: Entry | write[e]) }
run { write[Stop]; write[Start]; always write[Stop] } for 2 seq
