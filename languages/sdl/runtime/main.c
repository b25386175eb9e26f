/* The simulator's command line. */
#include "machine.h"

static _Noreturn void usage(FILE *file, int status) {
    fputs(SDL_SAY("options:\n"
                  "  -D              debug, one command at a time (H lists them)\n"
                  "  -d LEVEL        trace: 0 nothing, 1 transitions and signals, 2 every action\n"
                  "  -G              Geode mode: an unset variable compares as zero\n"
                  "  --seed N        repeat the choices of a run\n"
                  "  --max-steps N   stop after N transitions, JOINs and calls\n"
                  "  --msc FILE      write the signals as a Mermaid sequence diagram\n"
                  "  --locale en|es  the language of messages\n",
                  "opciones:\n"
                  "  -D              depura, orden a orden (H las lista)\n"
                  "  -d NIVEL        traza: 0 nada, 1 transiciones y señales, 2 cada acción\n"
                  "  -G              modo Geode: una variable sin valor se compara como cero\n"
                  "  --seed N        repite las elecciones de una ejecución\n"
                  "  --max-steps N   para tras N transiciones, JOIN y llamadas\n"
                  "  --msc FICHERO   escribe las señales como diagrama de secuencia de Mermaid\n"
                  "  --locale en|es  el idioma de los mensajes\n"),
          file);
    exit(status);
}

static _Noreturn void refuse(const char *option) {
    fprintf(stderr,
            SDL_SAY("error: `%s` is unknown, or has a wrong value\n",
                    "error: `%s` no existe, o su valor no vale\n"),
            option);
    usage(stderr, SDL_WRONG_CALL);
}

static uint64_t count_in(const char *option, const char *value, uint64_t most) {
    char *end;
    errno = 0;
    uint64_t count = strtoull(value, &end, 10);
    if (!isdigit((unsigned char)*value) || *end || errno || count > most) refuse(option);
    return count;
}

static bool prefers_spanish(void) {
    const char *const names[] = {"LC_ALL", "LC_MESSAGES", "LANG"};
    for (int i = 0; i < 3; i++) {
        const char *value = getenv(names[i]);
        if (value && *value) return !strncmp(value, "es", 2) && !isalpha((unsigned char)value[2]);
    }
    return false;
}

/* Only an earlier chart is overwritten, so that a slip cannot cost a specification. */
static void open_chart(const char *path) {
    const char heading[] = "sequenceDiagram";
    char start[sizeof heading] = "";
    FILE *old = fopen(path, "a+");
    bool is_precious = old && fseek(old, 0, SEEK_END) == 0 && ftell(old) > 0 &&
                       fseek(old, 0, SEEK_SET) == 0 && fgets(start, sizeof start, old) &&
                       strcmp(start, heading) != 0;
    if (old) fclose(old);
    if (is_precious || !(sdl_options.chart = fopen(path, "w"))) {
        const char *reason = SDL_SAY("it exists, and is not a chart", "ya existe, y no es un diagrama");
        fprintf(stderr, SDL_SAY("error: cannot write %s: %s\n", "error: no se puede escribir %s: %s\n"), path,
                is_precious ? reason : strerror(errno));
        exit(SDL_WRONG_CALL);
    }
    fprintf(sdl_options.chart, "%s\n", heading);
}

int main(int count, char **arguments) {
    const char *chart = NULL, *level = NULL;
    sdl_options.is_spanish = prefers_spanish();
    sdl_chance = (uint64_t)time(NULL);
    for (int i = 1; i < count; i++) {
        const char *option = arguments[i];
        if (!strcmp(option, "-D")) sdl_options.debugs = true;
        else if (!strcmp(option, "-G")) sdl_options.is_geode = true;
        else if (!strcmp(option, "-h") || !strcmp(option, "--help")) usage(stdout, SDL_FINE);
        else if (!strncmp(option, "-d", 2) && option[2]) level = option + 2;
        else if (++i == count) refuse(option);
        else if (!strcmp(option, "-d")) level = arguments[i];
        else if (!strcmp(option, "--seed")) sdl_chance = count_in(option, arguments[i], UINT64_MAX);
        else if (!strcmp(option, "--max-steps"))
            sdl_options.max_steps = count_in(option, arguments[i], UINT64_MAX);
        else if (!strcmp(option, "--msc")) chart = arguments[i];
        else if (!strcmp(option, "--locale") && !strcmp(arguments[i], "es")) sdl_options.is_spanish = true;
        else if (!strcmp(option, "--locale") && !strcmp(arguments[i], "en")) sdl_options.is_spanish = false;
        else refuse(option);
    }
    sdl_options.level = level ? (int)count_in("-d", level, 2) : sdl_options.debugs;
    if (chart) open_chart(chart);
    sdl_start();
    if (sdl_options.debugs) sdl_debug();
    else sdl_run();
    sdl_exit(SDL_FINE);
}
