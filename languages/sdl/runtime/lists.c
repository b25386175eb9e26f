/* Strings, powersets and arrays. An operator's result lives in scratch and borrows its items. */
#include "values.h"

sdl_list sdl_empty(void) { return (sdl_list){0, 0, NULL, NULL}; }
sdl_integer sdl_length(sdl_list string) { return (sdl_integer)string.length; }

static sdl_list with_room(const sdl_sort *sort, size_t room) {
    return (sdl_list){0, room, sdl_scratch(room * sdl_stride(sort)), NULL};
}

static void append(const sdl_sort *sort, sdl_list *list, const void *items, size_t count) {
    if (count) memcpy(sdl_item(sort, *list, list->length), items, count * sdl_stride(sort));
    list->length += count;
}

sdl_list sdl_text(const char *utf8, size_t length) {
    sdl_integer_slot *characters = sdl_scratch(length * sizeof *characters);
    size_t count = 0;
    for (size_t at = 0; at < length;) {
        unsigned char lead = (unsigned char)utf8[at++];
        int more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : lead >= 0xc0 ? 1 : 0;
        sdl_integer code = more ? lead & (0x3f >> more) : lead;
        for (; more && at < length && (utf8[at] & 0xc0) == 0x80; more--)
            code = code << 6 | (utf8[at++] & 0x3f);
        /* A byte that starts no whole character is taken as Latin-1. */
        sdl_integer_set(&characters[count++], more ? lead : code);
    }
    return (sdl_list){count, length, (char *)characters, NULL};
}

sdl_list sdl_make_string(const sdl_sort *sort, const void *item) {
    sdl_list string = with_room(sort, 1);
    append(sort, &string, item, 1);
    return string;
}

sdl_list sdl_concatenate(const sdl_sort *sort, sdl_list left, sdl_list right) {
    sdl_list whole = with_room(sort, left.length + right.length);
    append(sort, &whole, left.slots, left.length);
    append(sort, &whole, right.slots, right.length);
    return whole;
}

static void *string_item(const sdl_sort *sort, sdl_list string, sdl_integer index) {
    if (index < 1 || index > sdl_length(string))
        sdl_fail(SDL_SAY("the index %" PRId64 " is outside a string of length %" PRId64,
                         "el índice %" PRId64 " está fuera de una cadena de longitud %" PRId64),
                 index, sdl_length(string));
    return sdl_item(sort, string, (size_t)index - 1);
}

const void *sdl_first(const sdl_sort *sort, sdl_list string) { return string_item(sort, string, 1); }
const void *sdl_last(const sdl_sort *sort, sdl_list string) {
    return string_item(sort, string, sdl_length(string));
}

sdl_list sdl_substring(const sdl_sort *sort, sdl_list string, sdl_integer start, sdl_integer count) {
    if (start < 1 || count < 0 || start - 1 > sdl_length(string) - count)
        sdl_fail(SDL_SAY("a string of length %" PRId64 " has no %" PRId64 " items from the index %" PRId64,
                         "una cadena de longitud %" PRId64 " no tiene %" PRId64
                         " elementos desde el índice %" PRId64),
                 sdl_length(string), count, start);
    return count ? (sdl_list){(size_t)count, 0, string_item(sort, string, start), NULL} : sdl_empty();
}

/* Whether a powerset or an array has `key`, and at which position it is or would be. */
static bool search(const sdl_sort *sort, sdl_list list, const void *key, size_t *position) {
    sort = sdl_base(sort);
    size_t low = 0, high = list.length;
    while (low < high) {
        *position = low + (high - low) / 2;
        int order = sdl_compare(sort->index ? sort->index : sort->item,
                                list.slots + *position * sdl_stride(sort), key);
        if (order == 0) return true;
        if (order < 0) low = *position + 1;
        else high = *position;
    }
    *position = low;
    return false;
}

bool sdl_contains(const sdl_sort *sort, const void *member, sdl_list set) {
    size_t position;
    return search(sort, set, member, &position);
}

typedef enum { ONLY_LEFT = 1, IN_BOTH = 2, ONLY_RIGHT = 4 } sdl_membership;

static sdl_list merge(const sdl_sort *sort, sdl_list left, sdl_list right, int kept) {
    sdl_list set = with_room(sort, left.length + right.length);
    for (size_t i = 0, j = 0; i < left.length || j < right.length;) {
        int order = i == left.length    ? 1
                    : j == right.length ? -1
                                        : sdl_compare(sdl_base(sort)->item, sdl_item(sort, left, i),
                                                      sdl_item(sort, right, j));
        sdl_membership where = order < 0 ? ONLY_LEFT : order > 0 ? ONLY_RIGHT : IN_BOTH;
        if (kept & where)
            append(sort, &set, order <= 0 ? sdl_item(sort, left, i) : sdl_item(sort, right, j), 1);
        i += order <= 0;
        j += order >= 0;
    }
    return set;
}

sdl_list sdl_set_and(const sdl_sort *sort, sdl_list left, sdl_list right) {
    return merge(sort, left, right, IN_BOTH);
}
sdl_list sdl_set_or(const sdl_sort *sort, sdl_list left, sdl_list right) {
    return merge(sort, left, right, ONLY_LEFT | IN_BOTH | ONLY_RIGHT);
}
sdl_list sdl_include(const sdl_sort *sort, const void *member, sdl_list set) {
    return sdl_set_or(sort, set, sdl_make_string(sort, member));
}
sdl_list sdl_delete(const sdl_sort *sort, const void *member, sdl_list set) {
    return merge(sort, set, sdl_make_string(sort, member), ONLY_LEFT);
}

bool sdl_set_is_within(const sdl_sort *sort, sdl_list left, sdl_list right) {
    return merge(sort, left, right, ONLY_LEFT).length == 0;
}
bool sdl_set_is_below(const sdl_sort *sort, sdl_list left, sdl_list right) {
    return left.length < right.length && sdl_set_is_within(sort, left, right);
}
bool sdl_set_covers(const sdl_sort *sort, sdl_list left, sdl_list right) {
    return sdl_set_is_within(sort, right, left);
}
bool sdl_set_is_above(const sdl_sort *sort, sdl_list left, sdl_list right) {
    return sdl_set_is_below(sort, right, left);
}

sdl_list sdl_filled(const sdl_sort *sort, const void *item) {
    size_t size = sdl_base(sort)->item->size;
    return (sdl_list){0, 0, NULL, memcpy(sdl_scratch(size), item, size)};
}

static bool is_gap(const sdl_sort *sort, sdl_list left, sdl_list right, const void *index) {
    size_t position;
    return !sdl_refuser(sort->index, index) && !search(sort, left, index, &position) &&
           !search(sort, right, index, &position);
}

static bool is_near_gap(const sdl_sort *sort, sdl_list left, sdl_list right, const void *index) {
    const sdl_sort *base = sdl_base(sort->index);
    sdl_integer middle = SDL_VALUE(sdl_integer, index), least = base->shape == SDL_INTEGER ? INT64_MIN : 0;
    sdl_integer most = base->shape == SDL_LITERALS ? base->literals.count - 1 : INT64_MAX;
    sdl_integer near[] = {middle - (middle > least), middle, middle + (middle < most)};
    for (int i = 0; i < 3; i++)
        if (is_gap(sort, left, right, SDL_BOX(sdl_integer, near[i]))) return true;
    return false;
}

/* A run of indices that neither array has lies next to one that is there, or to the end of a range. */
bool sdl_share_a_gap(const sdl_sort *sort, sdl_list left, sdl_list right) {
    sdl_shape shape = sort->index->shape;
    if (shape == SDL_BOOLEAN)
        return is_gap(sort, left, right, SDL_BOX(sdl_boolean, false)) ||
               is_gap(sort, left, right, SDL_BOX(sdl_boolean, true));
    if (shape != SDL_INTEGER && shape != SDL_CHARACTER && shape != SDL_LITERALS) return true;
    bool is_found = is_near_gap(sort, left, right, SDL_BOX(sdl_integer, 0));
    for (size_t i = 0; i < left.length + right.length && !is_found; i++) {
        const char *index = i < left.length ? left.slots + i * sdl_stride(sort)
                                            : right.slots + (i - left.length) * sdl_stride(sort);
        is_found = is_near_gap(sort, left, right, index);
    }
    for (const sdl_sort *bounded = sort->index; bounded; bounded = bounded->parent) {
        for (int range = 0; range < bounded->ranges && !is_found; range++) {
            sdl_integer_slot low = {0}, high = {0};
            bounded->give_bounds(range, &low, &high);
            is_found = is_near_gap(sort, left, right, &low);
        }
    }
    return is_found;
}

/* The slot of an element, to read. */
const void *sdl_element(const sdl_sort *sort, const void *slot, const void *index) {
    sdl_list list = SDL_VALUE(sdl_list, slot);
    size_t position;
    sort = sdl_base(sort);
    if (sort->shape == SDL_STRING)
        return SDL_IS_SET(slot) ? string_item(sort, list, SDL_VALUE(sdl_integer, index))
                                : sdl_scratch(sort->item->size);
    sdl_check(sort->index, index);
    if (search(sort, list, index, &position)) return sdl_item(sort, list, position);
    return list.fill ? list.fill : sdl_default(sort->item);
}

/* The slot of an element, to write. An array makes room for it. */
void *sdl_place(const sdl_sort *sort, void *slot, const void *index) {
    sdl_list *list = &SDL_VALUE(sdl_list, slot);
    size_t position, stride = sdl_stride(sort);
    sort = sdl_base(sort);
    if (sort->shape == SDL_STRING) return string_item(sort, *list, SDL_VALUE(sdl_integer, index));
    sdl_check(sort->index, index);
    sdl_touch(slot);
    if (search(sort, *list, index, &position)) return sdl_item(sort, *list, position);
    if (list->length == list->capacity) {
        list->capacity = 2 * list->length + 4;
        char *larger = sdl_allocate(list->capacity * stride);
        if (list->length) memcpy(larger, list->slots, list->length * stride);
        sdl_free(list->slots);
        list->slots = larger;
    }
    char *entry = list->slots + position * stride;
    memmove(entry + stride, entry, (list->length++ - position) * stride);
    sdl_copy(sort->index, entry, index);
    sdl_copy(sort->item, sdl_item(sort, *list, position), list->fill ? list->fill : sdl_default(sort->item));
    return sdl_item(sort, *list, position);
}
