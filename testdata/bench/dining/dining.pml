/* dining.als for Spin: the same states, one d_step for each action. spin -DN=12 -a dining.pml */
mtype = { thinking, hungry, holding, eating };
mtype mood[N] = thinking;
short taken;
#define LOWER (1 << (_pid == N - 1 -> 0 : _pid))
#define HIGHER (1 << (_pid == N - 1 -> _pid : _pid + 1))

active [N] proctype seat() {
  do
  :: d_step { mood[_pid] == thinking -> mood[_pid] = hungry }
  :: d_step { mood[_pid] == hungry && !(taken & LOWER) -> mood[_pid] = holding; taken = taken | LOWER }
  :: d_step { mood[_pid] == holding && !(taken & HIGHER) -> mood[_pid] = eating; taken = taken | HIGHER;
       assert((_pid == 0 || mood[_pid - 1] != eating) && (_pid == N - 1 || mood[_pid + 1] != eating)) }
  :: d_step { mood[_pid] == eating -> mood[_pid] = thinking; taken = taken & ~(LOWER | HIGHER) }
  od
}
