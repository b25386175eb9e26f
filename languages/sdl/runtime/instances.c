/* The life of an instance, and of each procedure that it calls. */
#include "machine.h"

sdl_instance *sdl_running;
sdl_instance *sdl_instances[SDL_MOST_INSTANCES];
int sdl_instance_count;
static sdl_integer last_pid;

sdl_integer sdl_self(void) { return sdl_running->pid; }
sdl_integer sdl_sender(void) { return sdl_running->sender; }
sdl_integer sdl_parent(void) { return sdl_running->parent; }
sdl_integer sdl_offspring(void) { return sdl_running->offspring; }

static int position_of(sdl_integer pid) {
    int low = 0, high = sdl_instance_count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (sdl_instances[middle]->pid < pid) low = middle + 1;
        else high = middle;
    }
    return low;
}

sdl_instance *sdl_find(sdl_integer pid) {
    int position = position_of(pid);
    return position < sdl_instance_count && sdl_instances[position]->pid == pid ? sdl_instances[position]
                                                                                : NULL;
}

/* An argument that is NULL has been left out, as have all if `arguments` is. */
sdl_frame *sdl_new_frame(sdl_unit *unit, const void *const *arguments) {
    sdl_frame *frame = sdl_allocate(unit->variables.size);
    frame->unit = unit;
    for (int i = 0; i < unit->variables.count; i++) {
        const sdl_field *field = &unit->variables.all[i];
        const void *argument = arguments && i < unit->parameters ? arguments[i] : NULL;
        if (field->is_borrowed) memcpy((char *)frame + field->offset, &argument, sizeof argument);
        else if (argument) sdl_store(field->sort, sdl_slot(field, frame), argument);
        else sdl_initialise(field->sort, sdl_slot(field, frame));
    }
    return frame;
}

static void free_frame(sdl_frame *frame) {
    sdl_release_all(&frame->unit->variables, frame);
    sdl_free(frame);
}

static sdl_instance *new_instance(sdl_frame *frame) {
    if (sdl_instance_count == SDL_MOST_INSTANCES)
        sdl_fail(SDL_SAY("there would be more than %d instances, which is the limit",
                         "habría más de %d instancias, que es el límite"),
                 SDL_MOST_INSTANCES);
    sdl_unit *unit = frame->unit;
    sdl_instance *instance = sdl_allocate(sizeof *instance), *creator = sdl_running;
    *instance = (sdl_instance){
        .pid = ++last_pid, .parent = creator ? creator->pid : 0, .process = frame, .frame = frame};
    instance->queue_end = &instance->queue;
    instance->next = unit->first;
    if (unit->first) unit->first->previous = instance;
    unit->first = sdl_instances[sdl_instance_count++] = instance;
    unit->instances++;
    if (sdl_options.chart) sdl_chart_instance(instance);
    sdl_wake(instance);
    sdl_running = instance;
    unit->initialise();
    sdl_running = creator;
    return instance;
}

void sdl_start(void) {
    sdl_system.prepare();
    for (int i = 0; i < sdl_system.unit_count; i++)
        for (int made = 0; made < sdl_system.units[i]->initial; made++)
            new_instance(sdl_new_frame(sdl_system.units[i], NULL));
}

void sdl_create(sdl_frame *frame) {
    const sdl_unit *unit = frame->unit;
    sdl_running->offspring = unit->instances < unit->most ? new_instance(frame)->pid : 0;
    if (!sdl_running->offspring) free_frame(frame);
    if (sdl_options.level >= 1) sdl_trace("CREATE %s:%" PRId64, unit->name, sdl_running->offspring);
}

void sdl_stop(void) {
    if (sdl_options.level >= 1) sdl_trace("STOP");
    sdl_running->has_stopped = true;
}

void sdl_bury(sdl_instance *instance) {
    sdl_unit *unit = instance->process->unit;
    int position = position_of(instance->pid);
    memmove(&sdl_instances[position], &sdl_instances[position + 1],
            (size_t)(--sdl_instance_count - position) * sizeof instance);
    if (instance->next) instance->next->previous = instance->previous;
    *(instance->previous ? &instance->previous->next : &unit->first) = instance->next;
    unit->instances--;
    sdl_cancel_timers(instance);
    while (instance->queue) sdl_discard(sdl_dequeue(instance, &instance->queue));
    free_frame(instance->process);
    sdl_free(instance);
}

/* The caller's function returns after this, and is entered again at `comeback`. */
void sdl_call(sdl_frame *frame, int comeback) {
    if (sdl_options.level >= 1) sdl_trace("CALL %s", frame->unit->name);
    if (++sdl_running->depth > SDL_DEEPEST_CALL)
        sdl_fail(SDL_SAY("more than %d calls are under way, which is the limit",
                         "hay más de %d llamadas en curso, que es el límite"),
                 SDL_DEEPEST_CALL);
    frame->caller = sdl_running->frame;
    frame->outer = sdl_frame_at(frame->unit->level - 1);
    frame->comeback = comeback;
    sdl_running->frame = frame;
    sdl_running->entry = 0;
    frame->unit->initialise();
    sdl_step();
}

void sdl_return(void) {
    if (sdl_options.level >= 1) sdl_trace("RETURN");
    sdl_frame *frame = sdl_running->frame;
    sdl_running->depth--;
    sdl_running->frame = frame->caller;
    sdl_running->entry = frame->comeback;
    free_frame(frame);
}

void sdl_next_state(int state) {
    sdl_frame *frame = sdl_running->frame;
    frame->state = &frame->unit->states.all[state];
    if (sdl_options.level >= 1) sdl_trace("NEXTSTATE %s", frame->state->name);
}

/* A JOIN can bring START here. */
void sdl_same_state(void) {
    const sdl_frame *frame = sdl_running->frame;
    if (!frame->state)
        sdl_fail(SDL_SAY("`NEXTSTATE -` is reached before any state",
                         "se llega a `NEXTSTATE -` antes de estar en ningún estado"));
    sdl_next_state((int)(frame->state - frame->unit->states.all));
}

/* VIEW and IMPORT: the slot in the instance that `pid` holds, or else in the only one that has it. */
const void *sdl_remote(const sdl_owner *owners, const sdl_integer_slot *pid, const char *name) {
    const sdl_instance *named = pid ? sdl_find(pid->value) : NULL;
    const void *slot = NULL;
    int count = 0;
    for (; owners->unit; owners++) {
        const sdl_instance *instance = pid ? named : owners->unit->first;
        if (!instance || instance->process->unit != owners->unit) continue;
        slot = (const char *)instance->process + owners->offset;
        count += pid ? 1 : owners->unit->instances;
    }
    if (!slot)
        sdl_fail(SDL_SAY("no such instance shares `%s`", "no hay tal instancia que comparta `%s`"), name);
    if (count > 1)
        sdl_fail(SDL_SAY("%d instances share `%s`: give the PId of one",
                         "%d instancias comparten `%s`: indica el PId de una"),
                 count, name);
    return slot;
}
