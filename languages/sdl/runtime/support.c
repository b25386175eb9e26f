/* Errors and memory. */
#include "machine.h"

sdl_settings sdl_options = {.max_steps = UINT64_MAX};
int sdl_line;
jmp_buf *sdl_escape;

_Noreturn void sdl_exit(int status) {
    bool is_chart_lost = sdl_options.chart && (ferror(sdl_options.chart) | fclose(sdl_options.chart));
    if (is_chart_lost || fflush(stdout) != 0) {
        fputs(SDL_SAY("error: the output could not be written\n", "error: no se pudo escribir la salida\n"),
              stderr);
        status = SDL_WRONG_CALL;
    }
    exit(status);
}

void sdl_begin_error(void) {
    if (sdl_escape) longjmp(*sdl_escape, 1);
    fflush(stdout);
    fprintf(stderr, "%s:%d: error: ", sdl_system.file, sdl_line);
}

_Noreturn void sdl_end_error(void) {
    if (sdl_running) {
        fputs(SDL_SAY("\n  in ", "\n  en "), stderr);
        sdl_show_instance(stderr, sdl_running);
    }
    fputc('\n', stderr);
    sdl_exit(SDL_FAILED);
}

_Noreturn void sdl_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    sdl_begin_error();
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    sdl_end_error();
}

/* Every block is on one list, which counts the bytes and keeps them in reach if a run fails. */
typedef struct sdl_block {
    struct sdl_block *next, *previous;
    _Alignas(8) size_t size;
} sdl_block;

static sdl_block all_blocks = {&all_blocks, &all_blocks, 0};

void *sdl_allocate(size_t size) {
    const size_t most = (size_t)256 << 20;
    sdl_block *block = size <= most - all_blocks.size ? calloc(1, sizeof *block + size) : NULL;
    if (!block)
        sdl_fail(SDL_SAY("the data need more than 256 MiB, which is the limit",
                         "los datos ocupan más de 256 MiB, que es el límite"));
    *block = (sdl_block){all_blocks.next, &all_blocks, size};
    all_blocks.next = block->next->previous = block;
    all_blocks.size += size;
    return block + 1;
}

void sdl_free(void *memory) {
    if (!memory) return;
    sdl_block *block = (sdl_block *)memory - 1;
    block->next->previous = block->previous;
    block->previous->next = block->next;
    all_blocks.size -= block->size;
    free(block);
}

typedef struct sdl_temporary {
    _Alignas(8) struct sdl_temporary *next;
} sdl_temporary;

static sdl_temporary *temporaries;

void *sdl_scratch(size_t size) {
    sdl_temporary *temporary = sdl_allocate(sizeof *temporary + size);
    temporary->next = temporaries;
    temporaries = temporary;
    return temporary + 1;
}

void sdl_clear_scratch(void) {
    while (temporaries) {
        sdl_temporary *next = temporaries->next;
        sdl_free(temporaries);
        temporaries = next;
    }
}
