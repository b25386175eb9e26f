/* Random numbers, and ANY. */
#include "machine.h"

uint64_t sdl_chance;

/* SplitMix64, so that a seed gives the same run with any C library. */
uint64_t sdl_random(uint64_t bound) {
    uint64_t mixed = sdl_chance += UINT64_C(0x9e3779b97f4a7c15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94d049bb133111eb);
    return bound ? (mixed ^ mixed >> 31) % bound : 0;
}

static sdl_integer small_number(void) { return (sdl_integer)sdl_random(256) - 128; }
static sdl_real fraction(void) { return (sdl_real)sdl_random(1000) / 1000; }

static void choose_freely(const sdl_sort *base, void *slot) {
    switch (base->shape) {
    case SDL_BOOLEAN: sdl_boolean_set(slot, sdl_random(2)); break;
    case SDL_INTEGER: sdl_integer_set(slot, small_number()); break;
    case SDL_REAL:
        sdl_real_set(slot, (sdl_real)small_number());
        SDL_VALUE(sdl_real, slot) += fraction();
        break;
    case SDL_CHARACTER: sdl_integer_set(slot, ' ' + (sdl_integer)sdl_random(95)); break;
    case SDL_LITERALS: sdl_integer_set(slot, (sdl_integer)sdl_random((uint64_t)base->literals.count)); break;
    case SDL_PID: sdl_integer_set(slot, sdl_instances[sdl_random((uint64_t)sdl_instance_count)]->pid); break;
    default: sdl_touch(slot);
    }
}

/* With one bound, as in `> 5`, the value is that one or a near one. */
static void choose_in_range(const sdl_sort *sort, void *slot) {
    void *high = sdl_scratch(sort->size);
    sort->give_bounds((int)sdl_random((uint64_t)sort->ranges), slot, high);
    sdl_integer offset = sdl_compare(sort, slot, high) == 0 && sdl_random(2) ? small_number() : 0;
    if (sort->shape == SDL_REAL) {
        sdl_real low = SDL_VALUE(sdl_real, slot), share = fraction();
        /* Within one expression a compiler may fuse a product with a sum, which rounds otherwise. */
        sdl_real share_of_high = share * SDL_VALUE(sdl_real, high), share_of_low = share * low;
        sdl_real_set(slot, low + (share_of_high - share_of_low) + (sdl_real)offset);
        return;
    }
    /* Unsigned, since a range may be wider than the largest Integer. */
    uint64_t low = (uint64_t)SDL_VALUE(sdl_integer, slot);
    uint64_t width = (uint64_t)SDL_VALUE(sdl_integer, high) - low;
    sdl_integer value = (sdl_integer)(low + sdl_random(width + (width < UINT64_MAX)) + (uint64_t)offset);
    if (sort->shape == SDL_INTEGER || (0 <= value && value <= 0x10ffff)) sdl_integer_set(slot, value);
}

static void choose(const sdl_sort *sort, void *slot) {
    const sdl_sort *base = sdl_base(sort), *bounded = sort;
    while (bounded && !bounded->give_bounds) bounded = bounded->parent;
    for (int attempt = 0; attempt < 100000; attempt++) {
        if (bounded) choose_in_range(bounded, slot);
        else choose_freely(base, slot);
        for (int i = 0; i < base->fields.count; i++)
            choose(base->fields.all[i].sort, sdl_slot(&base->fields.all[i], slot));
        if (!sdl_refuser(sort, slot)) return;
    }
    sdl_fail(SDL_SAY("ANY found no value of `%s`", "ANY no encontró ningún valor de `%s`"), sort->name);
}

/* A list is chosen empty. */
const void *sdl_any(const sdl_sort *sort) {
    void *slot = sdl_scratch(sort->size);
    choose(sort, slot);
    return slot;
}
