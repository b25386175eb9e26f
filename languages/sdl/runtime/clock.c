/* NOW. Time jumps when nothing can move, and runs when the system is too busy ever to let it jump. */
#include "machine.h"

/* So many beats go by before the clock runs, so that work which comes to an end takes no time. */
enum { SDL_STILL_BEATS = 1000 };

sdl_real sdl_clock;
bool sdl_was_clock_read;
/* Beats since the last jump in which a timer was set or NOW was read. */
static int64_t busy_beats;

sdl_real sdl_now(void) {
    sdl_was_clock_read = true;
    return sdl_clock;
}

static void jump_to(sdl_real moment) {
    busy_beats = 0;
    sdl_clock = moment;
    sdl_fire_timers();
}

bool sdl_jump_to_timer(void) {
    if (!sdl_has_timers()) return false;
    jump_to(sdl_next_due());
    return true;
}

/* The near future is searched first, so that the many conditions of the far one cost little. */
bool sdl_jump_to_condition(void) {
    for (sdl_real span = SDL_INSTANT; span <= SDL_FARTHEST_WAIT; span *= 10) {
        sdl_real limit = sdl_clock + span, moment = sdl_next_turning_point(limit);
        if (moment < limit) {
            jump_to(moment);
            return true;
        }
    }
    return false;
}

/* A tick is well short of every timer, so one that is set again and again does not fire. */
static sdl_real limited_by_timers(sdl_real tick) {
    sdl_real longest_tick = sdl_shortest_timer() / 10;
    sdl_real moment = sdl_clock + (tick < longest_tick ? tick : longest_tick);
    return sdl_clock < moment && moment < sdl_next_due() ? moment : sdl_next_due();
}

/* Ticks grow, because a specification may count in seconds or in microseconds. */
void sdl_beat(void) {
    if (!sdl_was_clock_read && !sdl_has_timers()) return;
    if (++busy_beats > SDL_STILL_BEATS) {
        sdl_real tick = SDL_INSTANT * (sdl_real)(busy_beats - SDL_STILL_BEATS);
        sdl_clock = sdl_next_turning_point(sdl_has_timers() ? limited_by_timers(tick) : sdl_clock + tick);
        sdl_fire_timers();
    }
    sdl_was_clock_read = false;
}
