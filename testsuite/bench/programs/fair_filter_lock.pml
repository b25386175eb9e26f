/* The filter lock, step for step as in fair_filter_lock.txt. Define PROCESSES on the command line.
   The claim is about one process, where pl1 asks about each. */

byte level[PROCESSES];
byte victim[PROCESSES];

active [PROCESSES] proctype Worker() {
    byte stage, other;
    do
    :: stage = 1;
trying:
       do
       :: stage < PROCESSES ->
          level[_pid] = stage;
          victim[stage] = _pid;
          other = 0;
          do
          :: other < PROCESSES ->
             if
             :: other == _pid || level[other] < stage -> other++
             :: else -> other = other + (victim[stage] != _pid)
             fi
          :: else -> break
          od;
          stage++
       :: else -> break
       od;
critical:
       level[_pid] = 0;
       /* It may stay in its remainder for ever. */
       if :: true :: true -> false fi
    od
}

ltl no_starvation { [] (Worker[0]@trying -> <> Worker[0]@critical) }
