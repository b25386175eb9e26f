/* The debugger of -D: one command on each line. */
#include "machine.h"

static const char *kind_of(const sdl_unit *unit) {
    return unit->level ? SDL_SAY("procedure", "procedimiento") : SDL_SAY("process", "proceso");
}

static const char *situation(const sdl_instance *instance) {
    return instance->is_awake ? SDL_SAY("ready", "lista") : SDL_SAY("waiting", "en espera");
}

static void list_instances(void) {
    for (int i = 0; i < sdl_instance_count; i++) {
        sdl_show_instance(stdout, sdl_instances[i]);
        printf(", %s", situation(sdl_instances[i]));
        if (sdl_instances[i]->queue) {
            fputs(SDL_SAY(", first signal ", ", primera señal "), stdout);
            sdl_show_signal(stdout, sdl_instances[i]->queue);
        }
        putchar('\n');
    }
}

static void list_units(void) {
    for (int i = 0; i < sdl_system.unit_count; i++) {
        const sdl_unit *unit = sdl_system.units[i];
        bool is_spontaneous = false;
        for (int state = 0; state < unit->states.count; state++)
            is_spontaneous |= unit->states.all[state].spontaneous.count > 0;
        printf(SDL_SAY("%d %s %s: variables %d, parameters %d", "%d %s %s: variables %d, parámetros %d"), i,
               kind_of(unit), unit->name, unit->variables.count, unit->parameters);
        if (!unit->level)
            printf(SDL_SAY(", instances %d (at first %d, at most %d)",
                           ", instancias %d (al principio %d, como mucho %d)"),
                   unit->instances, unit->initial,
                   unit->most < SDL_MOST_INSTANCES ? unit->most : SDL_MOST_INSTANCES);
        const sdl_instance *oldest = unit->first;
        while (oldest && oldest->next) oldest = oldest->next;
        if (oldest) printf(SDL_SAY(", first PId %" PRId64, ", primer PId %" PRId64), oldest->pid);
        puts(is_spontaneous ? SDL_SAY(", has spontaneous transitions", ", con transiciones espontáneas")
                            : "");
    }
}

/* Shows the variables in sight: all of them, or the nearest one called `name`. */
static bool show_variables(const sdl_instance *instance, const char *name) {
    for (const sdl_frame *frame = instance->frame; frame; frame = frame->outer) {
        for (int i = 0; i < frame->unit->variables.count; i++) {
            const sdl_field *field = &frame->unit->variables.all[i];
            if (name && !sdl_same_name(name, field->name)) continue;
            printf("%s%s %s = ", name ? "" : "  ", field->name, field->sort->name);
            sdl_show(stdout, field->sort, sdl_slot(field, frame));
            putchar('\n');
            if (name) return true;
        }
    }
    return false;
}

static void describe(const sdl_instance *instance) {
    sdl_show_instance(stdout, instance);
    printf(", %s\n  SELF %" PRId64 ", SENDER %" PRId64 ", PARENT %" PRId64 ", OFFSPRING %" PRId64 "\n",
           situation(instance), instance->pid, instance->sender, instance->parent, instance->offspring);
    fputs(SDL_SAY("  queue:", "  cola:"), stdout);
    for (const sdl_signal *signal = instance->queue; signal; signal = signal->next) {
        putchar(' ');
        sdl_show_signal(stdout, signal);
    }
    putchar('\n');
    show_variables(instance, NULL);
}

/* The number that `word` is, or `otherwise` if it is empty. Anything else gives -1. */
static sdl_integer number_in(const char *word, sdl_integer otherwise) {
    char *end;
    sdl_integer number = strtoll(word, &end, 10);
    return !*word ? otherwise : *end ? -1 : number;
}

static sdl_instance *instance_in(const char *word) {
    const sdl_instance *turn = sdl_whose_turn();
    sdl_instance *instance = sdl_find(number_in(word, turn ? turn->pid : 0));
    if (!instance)
        puts(SDL_SAY("give the PId of an instance: T lists them",
                     "indica el PId de una instancia: T las lista"));
    return instance;
}

static void help(void) {
    puts(SDL_SAY("T            list the instances\n"
                 "D            list the processes and procedures\n"
                 "X [n]        make one transition, or n\n"
                 "G            go on to the end\n"
                 "U pid        give the turn to an instance\n"
                 "I [pid]      show an instance, with its queue and variables\n"
                 "P var [pid]  show a variable\n"
                 "V [n]        show or set the level of the trace, from 0 to 2\n"
                 "Q            quit\n"
                 "H            show this help",
                 "T            lista las instancias\n"
                 "D            lista los procesos y procedimientos\n"
                 "X [n]        ejecuta una transición, o n\n"
                 "G            sigue hasta el final\n"
                 "U pid        da el turno a una instancia\n"
                 "I [pid]      muestra una instancia, con su cola y sus variables\n"
                 "P var [pid]  muestra una variable\n"
                 "V [n]        muestra o fija el nivel de la traza, de 0 a 2\n"
                 "Q            sale\n"
                 "H            muestra esta ayuda"));
}

static void obey(int command, const char *first, const char *second) {
    sdl_instance *instance;
    sdl_integer number = number_in(first, command == 'V' ? sdl_options.level : 1);
    switch (command) {
    case 'T': list_instances(); break;
    case 'D': list_units(); break;
    case 'X':
        if (number < 0) help();
        while (number > 0 && sdl_whose_turn()) number -= sdl_take_turn();
        break;
    case 'U':
        if ((instance = instance_in(first))) sdl_give_turn(instance);
        break;
    case 'I':
        if ((instance = instance_in(first))) describe(instance);
        break;
    case 'P':
        if ((instance = instance_in(second)) && !show_variables(instance, first))
            printf(SDL_SAY("it has no variable `%s`\n", "no tiene la variable `%s`\n"), first);
        break;
    case 'V':
        if (0 <= number && number <= 2) sdl_options.level = (int)number;
        printf(
            SDL_SAY("the level of the trace is %d, from 0 to 2\n", "el nivel de la traza es %d, de 0 a 2\n"),
            sdl_options.level);
        break;
    default: help();
    }
}

/* Keeps as much of a line as fits. False at the end of the input. */
static bool read_line(char *line, size_t size) {
    size_t length = 0;
    int next;
    while ((next = sdl_next_byte()) != EOF && next != '\n')
        if (length + 1 < size) line[length++] = (char)next;
    line[length] = '\0';
    return next != EOF || length > 0;
}

void sdl_debug(void) {
    for (;;) {
        char line[512], command = 0, first[256] = "", second[256] = "";
        const sdl_instance *turn = sdl_whose_turn();
        if (turn) sdl_show_instance(stdout, turn);
        else fputs(SDL_SAY("nothing can move", "nada puede avanzar"), stdout);
        fputs("> ", stdout);
        fflush(stdout);
        if (!read_line(line, sizeof line)) break;
        if (sscanf(line, " %c %255s %255s", &command, first, second) < 1) continue;
        int letter = toupper((unsigned char)command);
        if (letter == 'G') sdl_run();
        if (letter == 'G' || letter == 'Q') return;
        obey(letter, first, second);
    }
    putchar('\n');
}
