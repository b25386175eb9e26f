/* Instances take one transition each, in order of creation. Those with nothing to do sleep, and cost nothing.
 */
#include "machine.h"

/* A heap of instances, the oldest on top. */
typedef struct {
    int count;
    sdl_instance *all[SDL_MOST_INSTANCES + 1];
} sdl_round;

sdl_signal *sdl_input;
static sdl_round rounds[2], *this_round = &rounds[0], *next_round = &rounds[1];
static sdl_instance *chosen;
/* Often just one is awake. Then it waits here, and the heaps are left alone. */
static sdl_instance *only;
static sdl_integer last_turn;
/* Asleep, on a condition that any transition may change or with a spontaneous one put off. */
static sdl_instance *watchers[SDL_MOST_INSTANCES];
static int watcher_count;
static bool is_any_put_off;
static uint64_t steps;
/* The next beat or the limit, whichever is first, so that most steps cost one comparison. */
static uint64_t next_pause;

static _Noreturn void stop_at_limit(void) {
    fflush(stdout);
    fprintf(stderr,
            SDL_SAY("stopped at the limit of %" PRIu64 " steps (--max-steps)\n",
                    "detenido en el límite de %" PRIu64 " pasos (--max-steps)\n"),
            sdl_options.max_steps);
    sdl_exit(SDL_AT_LIMIT);
}

static void pause_for_beat(void) {
    if (steps == sdl_options.max_steps) stop_at_limit();
    if (steps) sdl_beat();
    uint64_t left = sdl_options.max_steps - steps;
    next_pause = steps + (left < SDL_STEPS_IN_A_BEAT ? left : SDL_STEPS_IN_A_BEAT);
}

inline void sdl_step(void) {
    if (steps == next_pause) pause_for_beat();
    steps++;
}

static void rise(sdl_round *round, int at, sdl_instance *instance) {
    for (; at > 1 && round->all[at / 2]->pid > instance->pid; at /= 2) round->all[at] = round->all[at / 2];
    round->all[at] = instance;
}

/* The gap sinks to a leaf, and the last instance rises from there. */
static inline sdl_instance *take_out(sdl_round *round, int at) {
    sdl_instance *taken = round->all[at], *last = round->all[round->count--];
    if (at > round->count) return taken;
    for (int child; (child = 2 * at) <= round->count; at = child) {
        child += child < round->count && round->all[child + 1]->pid < round->all[child]->pid;
        round->all[at] = round->all[child];
    }
    rise(round, at, last);
    return taken;
}

static void line_up(sdl_instance *instance) {
    sdl_round *round = instance->pid > last_turn ? this_round : next_round;
    rise(round, ++round->count, instance);
}

inline void sdl_wake(sdl_instance *instance) {
    if (instance->is_awake) return;
    instance->is_awake = true;
    if (!only && !rounds[0].count && !rounds[1].count) {
        only = instance;
        return;
    }
    if (only) line_up(only);
    only = NULL;
    line_up(instance);
}

static void wake_watchers(void) {
    is_any_put_off = false;
    while (watcher_count) {
        watchers[--watcher_count]->is_watching = false;
        sdl_wake(watchers[watcher_count]);
    }
}

/* Rounding can make a comparison waver for ever, so the jumps that move no instance are counted. */
static bool wait_for_condition(void) {
    static uint64_t steps_at_last_jump, vain_jumps;
    vain_jumps = steps == steps_at_last_jump ? vain_jumps + 1 : 0;
    steps_at_last_jump = steps;
    return watcher_count && vain_jumps < SDL_MOST_VAIN_JUMPS && sdl_jump_to_condition();
}

static sdl_instance *next_in_line(void) {
    if (!this_round->count && !next_round->count) {
        last_turn = 0;
        if (sdl_jump_to_timer() || is_any_put_off || wait_for_condition()) wake_watchers();
    }
    if (only) return only;
    if (!this_round->count) {
        sdl_round *finished = this_round;
        this_round = next_round;
        next_round = finished;
    }
    return this_round->count ? take_out(this_round, 1) : NULL;
}

inline sdl_instance *sdl_whose_turn(void) {
    if (chosen) return chosen;
    chosen = only ? only : next_in_line();
    only = NULL;
    if (chosen) last_turn = chosen->pid;
    return chosen;
}

/* Lets the debugger put an instance ahead of the one whose turn it is. */
void sdl_give_turn(sdl_instance *instance) {
    if (chosen) rise(this_round, ++this_round->count, chosen);
    for (sdl_round *round = rounds; round < rounds + 2; round++)
        for (int at = 1; at <= round->count; at++)
            if (round->all[at] == instance) take_out(round, at);
    instance->is_awake = true;
    chosen = instance;
}

static const sdl_rule *rule_for(const sdl_state *state, const sdl_signal_type *signal) {
    for (unsigned low = 0, high = (unsigned)state->inputs.count; low < high;) {
        unsigned middle = (low + high) / 2;
        const sdl_rule *rule = &state->inputs.all[middle];
        if (rule->signal == signal) return rule;
        if (rule->signal->number < signal->number) low = middle + 1;
        else high = middle;
    }
    return &state->others;
}

static bool is_enabled(const sdl_rule *rule) { return !rule->condition || rule->condition(); }

/* Takes the first signal that the state has an enabled `wanted` rule for. */
static inline const sdl_rule *consume(sdl_instance *instance, sdl_reaction wanted) {
    for (sdl_signal **link = &instance->queue; *link;) {
        const sdl_rule *rule = rule_for(instance->frame->state, (*link)->type);
        if (rule->reaction == wanted && is_enabled(rule)) {
            sdl_input = sdl_dequeue(instance, link);
            instance->sender = sdl_input->sender;
            if (sdl_options.level >= 1) sdl_trace_signal("INPUT", sdl_input, NULL);
            return rule;
        }
        if (rule->reaction == SDL_DROP && wanted == SDL_INPUT) {
            if (sdl_options.level >= 1) sdl_trace_signal(SDL_SAY("drops", "descarta"), *link, NULL);
            sdl_discard(sdl_dequeue(instance, link));
        } else {
            link = &(*link)->next;
        }
    }
    return NULL;
}

static const sdl_rule *unprompted(sdl_instance *instance, const sdl_rule *rule, const char *word) {
    if (!sdl_options.is_geode) instance->sender = instance->pid;
    if (sdl_options.level >= 1) sdl_trace("%s", word);
    return rule;
}

/* A spontaneous transition is taken half of the time, so that signals and timers get their turn. */
static const sdl_rule *choose_rule(sdl_instance *instance, bool *is_put_off) {
    const sdl_state *state = instance->frame->state;
    const sdl_rule *rule = NULL;
    for (int i = 0, enabled = 0; i < state->spontaneous.count; i++)
        if (is_enabled(&state->spontaneous.all[i]) && sdl_random((uint64_t)++enabled) == 0)
            rule = &state->spontaneous.all[i];
    if (rule && sdl_random(2)) return unprompted(instance, rule, "INPUT NONE");
    *is_put_off = rule != NULL;
    if (state->has_priority && (rule = consume(instance, SDL_PRIORITY))) return rule;
    if ((rule = consume(instance, SDL_INPUT))) return rule;
    for (int i = 0; i < state->continuous.count; i++)
        if (is_enabled(&state->continuous.all[i]))
            return unprompted(instance, &state->continuous.all[i], "PROVIDED");
    return NULL;
}

static void fall_asleep(sdl_instance *instance, bool is_put_off) {
    instance->is_awake = false;
    is_any_put_off |= is_put_off;
    if (instance->is_watching || !(is_put_off || instance->frame->unit->watches)) return;
    instance->is_watching = true;
    watchers[watcher_count++] = instance;
}

bool sdl_take_turn(void) {
    sdl_instance *instance = sdl_running = sdl_whose_turn();
    chosen = NULL;
    sdl_clear_scratch();
    if (instance->frame->state) {
        bool is_put_off = false;
        const sdl_rule *rule = choose_rule(instance, &is_put_off);
        if (!rule) {
            fall_asleep(instance, is_put_off);
            return false;
        }
        instance->entry = rule->entry;
    } else if (sdl_options.level >= 1) {
        sdl_trace("START");
    }
    sdl_step();
    for (int entry; (entry = instance->entry) != SDL_AT_REST;) {
        instance->entry = SDL_AT_REST;
        instance->frame->unit->run(entry);
    }
    if (sdl_input) sdl_discard(sdl_input);
    sdl_input = NULL;
    sdl_running = NULL;
    if (watcher_count) wake_watchers();
    const sdl_state *state = instance->frame->state;
    instance->is_awake = false;
    if (instance->has_stopped) sdl_bury(instance);
    else if (instance->queue || state->continuous.count || state->spontaneous.count) sdl_wake(instance);
    return true;
}

void sdl_run(void) {
    while (sdl_whose_turn()) sdl_take_turn();
    fflush(stdout);
    if (sdl_instance_count)
        fputs(SDL_SAY("nothing can move any more. These wait:\n", "ya nada puede avanzar. Esperan:\n"),
              stderr);
    for (int i = 0; i < sdl_instance_count; i++) {
        fputs("  ", stderr);
        sdl_show_instance(stderr, sdl_instances[i]);
        fputc('\n', stderr);
    }
}
