/* SET, RESET and ACTIVE, and the agenda of the timers that have yet to fire. */
#include "machine.h"

typedef struct sdl_timer {
    sdl_real due, length;
    sdl_signal *signal;
    sdl_instance *owner;
    struct sdl_timer *next_of_owner;
    struct sdl_timer *later, *earlier; /* On the agenda. Both are NULL once it has fired. */
} sdl_timer;

static sdl_timer agenda = {.later = &agenda, .earlier = &agenda};

static void leave_agenda(sdl_timer *timer) {
    timer->earlier->later = timer->later;
    timer->later->earlier = timer->earlier;
    timer->later = timer->earlier = NULL;
}

static void fire(sdl_timer *timer) {
    if (sdl_options.chart) sdl_chart_signal(timer->owner, timer->signal, timer->owner);
    sdl_enqueue(timer->owner, timer->signal, false);
}

void sdl_forget_timer(sdl_timer *timer) {
    sdl_timer **link = &timer->owner->timers;
    while (*link != timer) link = &(*link)->next_of_owner;
    *link = timer->next_of_owner;
    timer->signal->timer = NULL;
    sdl_free(timer);
}

static void cancel(sdl_timer *timer) {
    sdl_signal *signal = timer->signal, **link = &timer->owner->queue;
    if (timer->later) {
        leave_agenda(timer);
        sdl_forget_timer(timer);
    } else {
        while (*link != signal) link = &(*link)->next;
        sdl_dequeue(timer->owner, link);
    }
    sdl_discard(signal);
}

void sdl_cancel_timers(sdl_instance *instance) {
    while (instance->timers) cancel(instance->timers);
}

/* The running instance's timer with the same name and arguments. */
static sdl_timer *timer_like(const sdl_signal *signal) {
    sdl_timer *timer = sdl_running->timers;
    while (timer && (timer->signal->type != signal->type ||
                     sdl_compare_all(&signal->type->arguments, timer->signal, signal)))
        timer = timer->next_of_owner;
    return timer;
}

bool sdl_active(sdl_signal *signal) {
    bool is_active = timer_like(signal) != NULL;
    sdl_discard(signal);
    return is_active;
}

void sdl_reset(sdl_signal *signal) {
    if (sdl_options.level >= 1) sdl_trace_signal("RESET", signal, NULL);
    sdl_timer *timer = timer_like(signal);
    if (timer) cancel(timer);
    sdl_discard(signal);
}

void sdl_set(sdl_real due, sdl_signal *signal) {
    if (sdl_options.level >= 1) sdl_trace_signal("SET", signal, NULL);
    sdl_timer *timer = timer_like(signal);
    if (timer) cancel(timer);
    signal->timer = timer = sdl_allocate(sizeof *timer);
    *timer = (sdl_timer){due, due - sdl_clock, signal, sdl_running, sdl_running->timers, NULL, NULL};
    sdl_running->timers = timer;
    if (due <= sdl_clock) {
        fire(timer);
        return;
    }
    sdl_timer *before = agenda.earlier;
    while (before != &agenda && before->due > due) before = before->earlier;
    timer->earlier = before;
    timer->later = before->later;
    before->later = timer->later->earlier = timer;
}

bool sdl_has_timers(void) { return agenda.later != &agenda; }
sdl_real sdl_next_due(void) { return agenda.later->due; }

sdl_real sdl_shortest_timer(void) {
    sdl_real shortest = DBL_MAX;
    for (const sdl_timer *timer = agenda.later; timer != &agenda; timer = timer->later)
        if (timer->length < shortest) shortest = timer->length;
    return shortest;
}

void sdl_fire_timers(void) {
    while (sdl_has_timers() && sdl_next_due() <= sdl_clock) {
        sdl_timer *timer = agenda.later;
        leave_agenda(timer);
        fire(timer);
    }
}
