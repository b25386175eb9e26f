/* Signals, their queues, and OUTPUT. */
#include "machine.h"

sdl_unit sdl_outside = {.name = "ENV", .instances = 1};

/* An argument that is NULL has been left out, as have all if `arguments` is. */
SDL_INLINE sdl_signal *sdl_new_signal(const sdl_signal_type *type, const void *const *arguments) {
    sdl_signal *signal = *type->spare;
    if (signal) *type->spare = signal->next;
    else signal = sdl_allocate(type->arguments.size);
    *signal = (sdl_signal){type, NULL, sdl_running->pid, NULL};
    for (int i = 0; i < type->arguments.count; i++) {
        const sdl_sort *sort = type->arguments.all[i].sort;
        void *slot = (char *)signal + type->arguments.all[i].offset;
        if (!arguments || !arguments[i]) {
            memset(slot, 0, sort->size);
        } else if (sort->shape == SDL_INTEGER && !sort->parent) {
            sdl_integer_set(slot, SDL_VALUE(sdl_integer, arguments[i]));
        } else {
            sdl_check(sort, arguments[i]);
            sdl_copy(sort, slot, arguments[i]);
        }
    }
    return signal;
}

inline void sdl_discard(sdl_signal *signal) {
    if (!signal->type->is_plain) sdl_release_all(&signal->type->arguments, signal);
    signal->next = *signal->type->spare;
    *signal->type->spare = signal;
}

inline void sdl_enqueue(sdl_instance *receiver, sdl_signal *signal, bool is_priority) {
    sdl_signal **link = is_priority ? &receiver->queue : receiver->queue_end;
    signal->next = *link;
    *link = signal;
    if (!signal->next) receiver->queue_end = &signal->next;
    sdl_wake(receiver);
}

/* A timer is active until its signal leaves the queue. */
inline sdl_signal *sdl_dequeue(sdl_instance *instance, sdl_signal **link) {
    sdl_signal *signal = *link;
    *link = signal->next;
    if (!*link) instance->queue_end = link;
    if (signal->timer) sdl_forget_timer(signal->timer);
    return signal;
}

static inline void deliver(sdl_signal *signal, sdl_instance *receiver, bool is_priority) {
    if (sdl_options.level >= 1) sdl_trace_signal("OUTPUT", signal, receiver);
    if (sdl_options.chart) sdl_chart_signal(sdl_running, signal, receiver);
    if (receiver) {
        sdl_enqueue(receiver, signal, is_priority);
        return;
    }
    sdl_show_signal(stdout, signal);
    putchar('\n');
    sdl_discard(signal);
}

/* `receivers` are the kinds of process that the paths lead to, up to a NULL. */
void sdl_output(sdl_signal *signal, sdl_unit *const *receivers, bool is_priority) {
    sdl_instance *receiver = NULL;
    int count = 0;
    for (; *receivers; receivers++) {
        count += (*receivers)->instances;
        if ((*receivers)->first) receiver = (*receivers)->first;
    }
    const char *name = signal->type->name;
    if (count == 0)
        sdl_fail(SDL_SAY("no instance is there to receive `%s`", "no hay ninguna instancia que reciba `%s`"),
                 name);
    if (count > 1)
        sdl_fail(SDL_SAY("`%s` has %d possible receivers: choose one with TO or VIA",
                         "`%s` tiene %d receptores posibles: elige uno con TO o VIA"),
                 name, count);
    deliver(signal, receiver, is_priority);
}

void sdl_output_to(sdl_signal *signal, sdl_unit *const *receivers, bool is_priority, sdl_integer pid) {
    const char *name = signal->type->name;
    sdl_instance *receiver = sdl_find(pid);
    if (pid == 0) sdl_fail(SDL_SAY("`%s` is sent to Null", "`%s` se envía a Null"), name);
    if (!receiver)
        sdl_fail(SDL_SAY("`%s` is sent to the instance %" PRId64 ", which has stopped",
                         "`%s` se envía a la instancia %" PRId64 ", que ya terminó"),
                 name, pid);
    while (*receivers && *receivers != receiver->process->unit) receivers++;
    if (!*receivers)
        sdl_fail(SDL_SAY("no path takes `%s` to `%s`", "ningún camino lleva `%s` hasta `%s`"), name,
                 receiver->process->unit->name);
    deliver(signal, receiver, is_priority);
}
