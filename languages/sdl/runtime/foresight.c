/* Finds when a condition on NOW may change, by trying it at later times.

   A Time or a Duration reaches a Boolean only through a comparison, and both sides of that are linear
   in NOW. So the times at which a condition's comparisons all come out as they do now are an interval,
   and bisection finds its end. */
#include "machine.h"

/* An error ends the trial. It is reported only if the run gets that far. */
static void try_condition(const sdl_rule *rule) {
    jmp_buf escape;
    sdl_escape = &escape;
    if (setjmp(escape)) sdl_ignores_ranges = false;
    else rule->condition();
    sdl_escape = NULL;
}

/* A digest of how the comparisons of a condition come out at `moment`. The run is left as it was. */
static uint64_t outcome_at(const sdl_rule *rule, sdl_real moment) {
    sdl_real present = sdl_clock;
    uint64_t chance = sdl_chance;
    int line = sdl_line;
    sdl_clock = moment;
    sdl_comparisons = 0;
    try_condition(rule);
    sdl_clear_scratch();
    sdl_clock = present;
    sdl_chance = chance;
    sdl_line = line;
    return sdl_comparisons;
}

static sdl_real turning_point(const sdl_rule *rule, sdl_real limit) {
    if (!rule->condition) return limit;
    uint64_t present = outcome_at(rule, sdl_clock);
    if (outcome_at(rule, limit) == present) return limit;
    sdl_real before = sdl_clock, after = limit;
    for (;;) {
        sdl_real middle = before + (after - before) / 2;
        if (middle <= before || middle >= after) break;
        if (outcome_at(rule, middle) == present) before = middle;
        else after = middle;
    }
    /* `NOW > 5` has no first moment, so it gets one that can be told from 5. */
    sdl_real visibly_after = before + SDL_INSTANT;
    if (outcome_at(rule, visibly_after) == outcome_at(rule, after)) after = visibly_after;
    return after < limit ? after : limit;
}

static sdl_real first_turning_point(sdl_rules rules, sdl_real limit) {
    for (int i = 0; i < rules.count; i++) limit = turning_point(&rules.all[i], limit);
    return limit;
}

sdl_real sdl_next_turning_point(sdl_real limit) {
    sdl_instance *running = sdl_running;
    bool was_clock_read = sdl_was_clock_read;
    for (int i = 0; i < sdl_instance_count; i++) {
        sdl_running = sdl_instances[i];
        const sdl_state *state = sdl_running->frame->state;
        if (!state || !sdl_running->frame->unit->watches) continue;
        limit = first_turning_point(state->continuous, limit);
        limit = first_turning_point(state->spontaneous, limit);
        if (!sdl_running->queue) continue;
        limit = first_turning_point(state->inputs, limit);
        limit = turning_point(&state->others, limit);
    }
    sdl_running = running;
    sdl_was_clock_read = was_clock_read;
    return limit;
}
