/* What can be done with a value of any sort. A slot owns its lists; other copies borrow them. */
#include "machine.h"

void sdl_unset(const char *name, bool is_compared) {
    if (is_compared && sdl_options.is_geode) return;
    const char *hint =
        SDL_SAY(" (with -G, a comparison takes it as zero)", " (con -G, una comparación lo toma por cero)");
    sdl_fail(SDL_SAY("`%s` has no value yet%s", "`%s` aún no tiene valor%s"), name, is_compared ? hint : "");
}

const sdl_sort *sdl_base(const sdl_sort *sort) {
    while (sort->parent) sort = sort->parent;
    return sort;
}

void *sdl_slot(const sdl_field *field, const void *holder) {
    char *slot = (char *)holder + field->offset;
    if (field->is_borrowed) memcpy(&slot, (const char *)holder + field->offset, sizeof slot);
    return slot;
}

size_t sdl_stride(const sdl_sort *sort) {
    sort = sdl_base(sort);
    return sort->item->size + (sort->index ? sort->index->size : 0);
}

void *sdl_item(const sdl_sort *sort, sdl_list list, size_t position) {
    return list.slots + (position + 1) * sdl_stride(sort) - sdl_base(sort)->item->size;
}

/* A struct is set as soon as one of its fields is. */
void *sdl_touch(void *slot) {
    *(bool *)slot = true;
    return slot;
}

void sdl_initialise(const sdl_sort *sort, void *slot) {
    while (!sort->give_default && sort->parent) sort = sort->parent;
    if (sort->give_default) {
        sort->give_default(slot);
        return;
    }
    if (sort->shape == SDL_ARRAY) sdl_touch(slot);
    for (int i = 0; i < sort->fields.count; i++) {
        void *field = sdl_slot(&sort->fields.all[i], slot);
        sdl_initialise(sort->fields.all[i].sort, field);
        if (SDL_IS_SET(field)) sdl_touch(slot);
    }
}

static void copy_with(void *(*allocate)(size_t), const sdl_sort *sort, void *slot, const void *source) {
    memcpy(slot, source, sort->size);
    if (sort->shape < SDL_STRUCT) return;
    sort = sdl_base(sort);
    for (int i = 0; i < sort->fields.count; i++) {
        const sdl_field *field = &sort->fields.all[i];
        copy_with(allocate, field->sort, sdl_slot(field, slot), sdl_slot(field, source));
    }
    if (sort->shape == SDL_STRUCT) return;
    size_t stride = sdl_stride(sort);
    sdl_list from = SDL_VALUE(sdl_list, source), to = {from.length, from.length, NULL, NULL};
    if (from.length) to.slots = allocate(from.length * stride);
    for (size_t i = 0; i < from.length; i++) {
        if (sort->index) copy_with(allocate, sort->index, to.slots + i * stride, from.slots + i * stride);
        copy_with(allocate, sort->item, sdl_item(sort, to, i), sdl_item(sort, from, i));
    }
    if (from.fill) copy_with(allocate, sort->item, to.fill = allocate(sort->item->size), from.fill);
    SDL_VALUE(sdl_list, slot) = to;
}

void sdl_copy(const sdl_sort *sort, void *slot, const void *source) {
    copy_with(sdl_allocate, sort, slot, source);
}

/* What a new variable of the sort would hold. */
const void *sdl_default(const sdl_sort *sort) {
    void *owned = sdl_scratch(sort->size), *borrowed = sdl_scratch(sort->size);
    sdl_initialise(sort, owned);
    copy_with(sdl_scratch, sort, borrowed, owned);
    sdl_release(sort, owned);
    return borrowed;
}

void sdl_release_all(const sdl_record *record, void *holder) {
    for (int i = 0; i < record->count; i++) {
        const sdl_field *field = &record->all[i];
        if (field->sort->shape >= SDL_STRUCT && !field->is_borrowed)
            sdl_release(field->sort, sdl_slot(field, holder));
    }
}

void sdl_release(const sdl_sort *sort, void *slot) {
    sort = sdl_base(sort);
    sdl_release_all(&sort->fields, slot);
    if (!sort->item) return;
    sdl_list list = SDL_VALUE(sdl_list, slot);
    for (size_t i = 0; i < list.length; i++) {
        if (sort->index) sdl_release(sort->index, list.slots + i * sdl_stride(sort));
        sdl_release(sort->item, sdl_item(sort, list, i));
    }
    if (list.fill) sdl_release(sort->item, list.fill);
    sdl_free(list.slots);
    sdl_free(list.fill);
}

bool sdl_ignores_ranges;

const sdl_sort *sdl_refuser(const sdl_sort *sort, const void *slot) {
    if (sdl_ignores_ranges) return NULL;
    sdl_ignores_ranges = true;
    while (sort && (!sort->allows || sort->allows(slot))) sort = sort->parent;
    sdl_ignores_ranges = false;
    return sort;
}

void sdl_check(const sdl_sort *sort, const void *slot) {
    if (!SDL_IS_SET(slot)) return;
    const sdl_sort *narrow = sdl_refuser(sort, slot);
    if (narrow) {
        sdl_begin_error();
        sdl_show(stderr, sort, slot);
        fprintf(stderr, SDL_SAY(" is outside the range of `%s`", " está fuera del rango de `%s`"),
                narrow->name);
        sdl_end_error();
    }
    sort = sdl_base(sort);
    for (int i = 0; i < sort->fields.count; i++)
        sdl_check(sort->fields.all[i].sort, sdl_slot(&sort->fields.all[i], slot));
    if (!sort->item) return;
    sdl_list list = SDL_VALUE(sdl_list, slot);
    for (size_t i = 0; i < list.length; i++) sdl_check(sort->item, sdl_item(sort, list, i));
    if (list.fill) sdl_check(sort->item, list.fill);
}

/* The source may borrow from the slot, so the old value goes last. */
void sdl_store(const sdl_sort *sort, void *slot, const void *source) {
    sdl_check(sort, source);
    void *copy = sdl_scratch(sort->size);
    sdl_copy(sort, copy, source);
    sdl_release(sort, slot);
    memcpy(slot, copy, sort->size);
}

int sdl_compare_all(const sdl_record *record, const void *left, const void *right) {
    int order = 0;
    for (int i = 0; i < record->count && !order; i++) {
        const sdl_field *field = &record->all[i];
        order = sdl_compare(field->sort, sdl_slot(field, left), sdl_slot(field, right));
    }
    return order;
}

/* Two arrays are equal if they give the same item at every index, however each came by it. */
static int compare_arrays(const sdl_sort *sort, sdl_list left, sdl_list right) {
    const void *left_fill = left.fill ? left.fill : sdl_default(sort->item);
    const void *right_fill = right.fill ? right.fill : sdl_default(sort->item);
    size_t stride = sdl_stride(sort), i = 0, j = 0;
    int order = sdl_compare(sort->item, left_fill, right_fill);
    if (order && !sdl_share_a_gap(sort, left, right)) order = 0;
    while (!order && (i < left.length || j < right.length)) {
        int ahead = i == left.length ? 1
                    : j == right.length
                        ? -1
                        : sdl_compare(sort->index, left.slots + i * stride, right.slots + j * stride);
        const void *left_item = ahead <= 0 ? sdl_item(sort, left, i++) : left_fill;
        order = sdl_compare(sort->item, left_item, ahead >= 0 ? sdl_item(sort, right, j++) : right_fill);
    }
    return order;
}

/* Orders any two values of a sort. A slot with none comes first. */
int sdl_compare(const sdl_sort *sort, const void *left, const void *right) {
    if (!SDL_IS_SET(left) || !SDL_IS_SET(right)) return SDL_IS_SET(left) - SDL_IS_SET(right);
    sort = sdl_base(sort);
    switch (sort->shape) {
    case SDL_BOOLEAN: return SDL_VALUE(sdl_boolean, left) - SDL_VALUE(sdl_boolean, right);
    case SDL_REAL: return sdl_real_order(SDL_VALUE(sdl_real, left), SDL_VALUE(sdl_real, right));
    case SDL_STRUCT: return sdl_compare_all(&sort->fields, left, right);
    case SDL_ARRAY: return compare_arrays(sort, SDL_VALUE(sdl_list, left), SDL_VALUE(sdl_list, right));
    case SDL_STRING:
    case SDL_POWERSET: break;
    default: return sdl_integer_order(SDL_VALUE(sdl_integer, left), SDL_VALUE(sdl_integer, right));
    }
    sdl_list first = SDL_VALUE(sdl_list, left), second = SDL_VALUE(sdl_list, right);
    int order = (first.length > second.length) - (first.length < second.length);
    for (size_t i = 0; i < first.length && !order; i++)
        order = sdl_compare(sort->item, sdl_item(sort, first, i), sdl_item(sort, second, i));
    return order;
}

void sdl_no_answer(const sdl_sort *sort, const void *question) {
    sdl_begin_error();
    fputs(SDL_SAY("no answer of the decision matches ", "ninguna respuesta de la decisión vale para "),
          stderr);
    sdl_show(stderr, sort, question);
    sdl_end_error();
}
