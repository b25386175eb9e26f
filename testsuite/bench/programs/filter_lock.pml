/* The filter lock, step for step as in filter_lock.lmp.in: a statement touches at
   most one shared variable. Define PROCESSES on the command line. */

byte level[PROCESSES];
byte victim[PROCESSES];
byte inside;

active [PROCESSES] proctype Worker() {
    byte stage, other;
    bool is_behind;
    do
    :: stage = 1;
       do
       :: stage < PROCESSES ->
          level[_pid] = stage;
          victim[stage] = _pid;
          other = 0;
          do
          :: other < PROCESSES ->
             if
             :: other == _pid -> other++
             :: else ->
                is_behind = level[other] < stage;
                /* Clearing the flag keeps it from telling equal states apart. */
                d_step {
                    other = other + (is_behind || victim[stage] != _pid);
                    is_behind = false
                }
             fi
          :: else -> break
          od;
          stage++
       :: else -> break
       od;
       atomic { inside++; assert(inside <= 1) };
       inside--;
       level[_pid] = 0
    od
}
