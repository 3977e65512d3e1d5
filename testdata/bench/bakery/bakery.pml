/* bakery.als for Spin: the same states, one d_step for each action. spin -DN=4 -DT=6 -a bakery.pml */
mtype = { idle, reading, waiting, critical };
mtype place[N] = idle;
byte number[N];
byte unread[N];
byte inside;
#define OTHERS(p) (((1 << N) - 1) & ~(1 << (p)))
#define WITH(p, q) \
  :: d_step { q < N && place[p] == reading && (unread[p] >> q) & 1 -> \
       number[p] = (place[q] != reading && number[q] > number[p] -> number[q] : number[p]); \
       unread[p] = unread[p] & ~(1 << q) } \
  :: d_step { q < N && place[p] == waiting && (unread[p] >> q) & 1 && place[q] != reading && \
       (place[q] == idle || number[p] < number[q] || (number[p] == number[q] && p < q)) -> \
       unread[p] = unread[p] & ~(1 << q) }

active [N] proctype process() {
  end: do
  :: d_step { place[_pid] == idle -> place[_pid] = reading; unread[_pid] = OTHERS(_pid) }
  :: d_step { place[_pid] == reading && unread[_pid] == 0 && number[_pid] < T - 1 ->
       place[_pid] = waiting; number[_pid]++; unread[_pid] = OTHERS(_pid) }
  :: d_step { place[_pid] == waiting && unread[_pid] == 0 ->
       place[_pid] = critical; inside++; assert(inside == 1) }
  :: d_step { place[_pid] == critical -> place[_pid] = idle; number[_pid] = 0; inside-- }
  WITH(_pid, 0) WITH(_pid, 1) WITH(_pid, 2) WITH(_pid, 3)
  od
}
