/* SDL's values, and what every part of the runtime needs. */
#pragma once
#include <ctype.h>
#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SDL_FINE, SDL_FAILED, SDL_WRONG_CALL, SDL_AT_LIMIT }; /* Exit statuses. */

typedef struct {
    bool is_spanish, is_geode, debugs;
    int level; /* Of the trace, from 0 to 2. */
    uint64_t max_steps;
    FILE *chart;
} sdl_settings;

extern sdl_settings sdl_options;
extern int sdl_line; /* The SDL line that is running. */

#define SDL_SAY(english, spanish) (sdl_options.is_spanish ? (spanish) : (english))

extern jmp_buf *sdl_escape; /* Where an error goes instead of ending the run, or NULL. */

void sdl_begin_error(void);
_Noreturn void sdl_end_error(void);
_Noreturn void sdl_fail(const char *format, ...);
_Noreturn void sdl_exit(int status);

void *sdl_allocate(size_t size);
void sdl_free(void *memory);
/* Room for the results of operators. It lasts until the next action. */
void *sdl_scratch(size_t size);
void sdl_clear_scratch(void);

extern uint64_t sdl_chance; /* The seed, and then the state of the random numbers. */
uint64_t sdl_random(uint64_t bound);

typedef bool sdl_boolean;
typedef int64_t sdl_integer; /* Also a Character, a PId or a literal. */
typedef double sdl_real;     /* Also a Time or a Duration. */

/* A string; a powerset, in order; or an array, as pairs of an index and an item in order. */
typedef struct {
    size_t length, capacity;
    char *slots;
    void *fill; /* The item of an array at every other index, or NULL. */
} sdl_list;

void sdl_unset(const char *name, bool is_compared);

/* A slot is a place that may hold a value. `peek` reads one for a comparison. */
#define SDL_SLOT(type)                                                                                       \
    typedef struct {                                                                                         \
        bool is_set;                                                                                         \
        _Alignas(8) type value;                                                                              \
    } type##_slot;                                                                                           \
    SDL_INLINE type type##_get(const type##_slot *slot, const char *name) {                                  \
        if (!slot->is_set) sdl_unset(name, false);                                                           \
        return slot->value;                                                                                  \
    }                                                                                                        \
    SDL_INLINE type type##_peek(const type##_slot *slot, const char *name) {                                 \
        if (!slot->is_set) sdl_unset(name, true);                                                            \
        return slot->value;                                                                                  \
    }                                                                                                        \
    SDL_INLINE void type##_set(type##_slot *slot, type value) {                                              \
        slot->is_set = true;                                                                                 \
        slot->value = value;                                                                                 \
    }                                                                                                        \
    SDL_INLINE void type##_move(type##_slot *slot, const type##_slot *source) {                              \
        slot->is_set = source->is_set;                                                                       \
        slot->value = source->value;                                                                         \
    }

#ifdef __GNUC__
#define SDL_INLINE __attribute__((unused)) static inline
#else
#define SDL_INLINE static inline
#endif

SDL_SLOT(sdl_boolean)
SDL_SLOT(sdl_integer)
SDL_SLOT(sdl_real)
SDL_SLOT(sdl_list)

#define SDL_BOX(type, ...) (&(type##_slot){true, __VA_ARGS__})
#define SDL_SLOTS(...) ((const void *const[]){__VA_ARGS__})
#define SDL_IS_SET(slot) (*(const bool *)(slot))
#define SDL_VALUE(type, slot) (((type##_slot *)(slot))->value)

typedef enum {
    SDL_BOOLEAN,
    SDL_INTEGER,
    SDL_REAL,
    SDL_CHARACTER,
    SDL_PID,
    SDL_LITERALS,
    SDL_STRUCT,
    SDL_STRING,
    SDL_POWERSET,
    SDL_ARRAY
} sdl_shape;

typedef struct sdl_sort sdl_sort;

typedef struct {
    const char *name;
    const sdl_sort *sort;
    size_t offset;
    bool is_borrowed; /* An IN/OUT parameter points to its argument's slot. */
} sdl_field;

/* The slots of a struct, of a signal or of a unit. */
typedef struct {
    size_t size;
    int count;
    const sdl_field *all;
} sdl_record;

/* A syntype has only its own name, default and range. The rest is its parent's. */
struct sdl_sort {
    const char *name;
    sdl_shape shape;
    size_t size; /* Of a slot. */
    const sdl_sort *parent, *index, *item;
    sdl_record fields;
    struct {
        int count;
        const char *const *all;
    } literals;
    void (*give_default)(void *slot);
    bool (*allows)(const void *slot);
    int ranges; /* Of a number or a character. One such as `> 5` has that bound as both. */
    void (*give_bounds)(int range, void *low, void *high);
};

/* Set while the values that ranges are made of are worked out. */
extern bool sdl_ignores_ranges;

const sdl_sort *sdl_base(const sdl_sort *sort);
void *sdl_slot(const sdl_field *field, const void *holder);
/* The bytes that one entry of a list takes, and where its item is. */
size_t sdl_stride(const sdl_sort *sort);
void *sdl_item(const sdl_sort *sort, sdl_list list, size_t position);

/* These two take a slot of zeros. */
void sdl_initialise(const sdl_sort *sort, void *slot);
void sdl_copy(const sdl_sort *sort, void *slot, const void *source);
void sdl_release(const sdl_sort *sort, void *slot);
void sdl_release_all(const sdl_record *record, void *holder);
/* The sort, or the parent of it, whose range leaves the value out. NULL if none does. */
const sdl_sort *sdl_refuser(const sdl_sort *sort, const void *slot);
void sdl_check(const sdl_sort *sort, const void *slot);
void sdl_store(const sdl_sort *sort, void *slot, const void *source);
int sdl_compare(const sdl_sort *sort, const void *left, const void *right);
int sdl_compare_all(const sdl_record *record, const void *left, const void *right);
void *sdl_touch(void *slot);
/* Whether two arrays both leave some index to their fill. */
bool sdl_share_a_gap(const sdl_sort *sort, sdl_list left, sdl_list right);
const void *sdl_default(const sdl_sort *sort);

/* A digest of the results that sdl_real_order has given. */
extern uint64_t sdl_comparisons;

int sdl_integer_order(sdl_integer left, sdl_integer right);
int sdl_real_order(sdl_real left, sdl_real right);
sdl_list sdl_text(const char *utf8, size_t length);

/* Writes a value as it would stand in a specification. */
void sdl_show(FILE *file, const sdl_sort *sort, const void *slot);
/* As getchar, but CR and CR LF are given as LF. */
int sdl_next_byte(void);
bool sdl_same_name(const char *left, const char *right);
