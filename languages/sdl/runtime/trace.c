/* What -d prints, and the sequence diagram of --msc. */
#include "machine.h"

void sdl_show_instance(FILE *file, const sdl_instance *instance) {
    fprintf(file, "%s:%" PRId64, instance->process->unit->name, instance->pid);
    if (instance->frame != instance->process)
        fprintf(file, SDL_SAY(", procedure %s", ", procedimiento %s"), instance->frame->unit->name);
    fprintf(file, SDL_SAY(", state %s", ", estado %s"),
            instance->frame->state ? instance->frame->state->name : "START");
}

void sdl_show_signal(FILE *file, const sdl_signal *signal) {
    const sdl_record *arguments = &signal->type->arguments;
    fputs(signal->type->name, file);
    for (int i = 0; i < arguments->count; i++) {
        fputs(i ? ", " : "(", file);
        sdl_show(file, arguments->all[i].sort, sdl_slot(&arguments->all[i], signal));
    }
    if (arguments->count) fputc(')', file);
}

static void begin_trace(void) {
    printf("[t=%g %s:%" PRId64 "] ", sdl_clock, sdl_running->process->unit->name, sdl_running->pid);
}

void sdl_trace(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    begin_trace();
    vprintf(format, arguments);
    putchar('\n');
    va_end(arguments);
}

void sdl_trace_signal(const char *verb, const sdl_signal *signal, const sdl_instance *receiver) {
    begin_trace();
    printf("%s ", verb);
    sdl_show_signal(stdout, signal);
    if (receiver) printf(" TO %s:%" PRId64, receiver->process->unit->name, receiver->pid);
    putchar('\n');
}

/* Every action starts here. */
SDL_INLINE void sdl_at(int line, const char *keyword) {
    sdl_line = line;
    sdl_clear_scratch();
    if (sdl_options.level >= 2) sdl_trace(SDL_SAY("line %d: %s", "línea %d: %s"), line, keyword);
}

void sdl_chart_instance(const sdl_instance *instance) {
    fprintf(sdl_options.chart, "    participant p%" PRId64 " as %s %" PRId64 "\n", instance->pid,
            instance->process->unit->name, instance->pid);
}

/* With no receiver, the signal leaves the system. */
void sdl_chart_signal(const sdl_instance *sender, const sdl_signal *signal, const sdl_instance *receiver) {
    fprintf(sdl_options.chart, "    p%" PRId64 "%s", sender->pid, signal->timer ? "-->>" : "->>");
    if (receiver) fprintf(sdl_options.chart, "p%" PRId64 ": ", receiver->pid);
    else fputs("ENV: ", sdl_options.chart);
    sdl_show_signal(sdl_options.chart, signal);
    fputc('\n', sdl_options.chart);
}
