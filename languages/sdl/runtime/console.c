/* Escribir and Leer. */
#include "values.h"

static void put_character(FILE *file, sdl_integer code) {
    int more = code >= 0x10000 ? 3 : code >= 0x800 ? 2 : code >= 0x80 ? 1 : 0;
    fputc((int)(more ? (0xff80 >> more & 0xff) | code >> 6 * more : code), file);
    while (more--) fputc((int)(0x80 | (code >> 6 * more & 0x3f)), file);
}

static bool is_text(const sdl_sort *sort) {
    return sort->shape == SDL_STRING && sdl_base(sort)->item->shape == SDL_CHARACTER;
}

/* Mermaid marks its own codes with the pilcrow and with the ligature of f and l. */
static bool breaks_chart(sdl_integer code) {
    return code < ' ' || (code < 128 && strchr("#;<>&", (int)code)) || code == 0xb6 || code == 0xfb02;
}

/* Wherever they stand, Mermaid reads `%%{` as a directive, `$$` as a formula, and a code after `style:`
   as a colour. Other uses of `%`, `$` and `:` are harmless, and stay readable. */
static bool has_markup(const sdl_integer_slot *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        sdl_integer code = text[i].value;
        bool is_doubled = i > 0 && text[i - 1].value == code;
        if (breaks_chart(code) || (is_doubled && (code == '%' || code == '$'))) return true;
    }
    return false;
}

/* What could break a line of a trace or of a chart is shown by its code. */
static void show_characters(FILE *file, const sdl_integer_slot *text, size_t length, bool doubles_quotes) {
    bool is_guarded = file == sdl_options.chart && has_markup(text, length);
    for (size_t i = 0; i < length; i++) {
        sdl_integer code = text[i].value;
        bool is_markup = breaks_chart(code) || code == '%' || code == '$' || code == ':';
        if (is_guarded && is_markup) fprintf(file, "#%u;", (unsigned)code);
        else if (code < ' ') fprintf(file, "\\%03o", (unsigned)code);
        else put_character(file, code);
        if (doubles_quotes && code == '\'') fputc('\'', file);
    }
}

static void show_text(FILE *file, const void *characters, size_t length) {
    fputc('\'', file);
    show_characters(file, characters, length, true);
    fputc('\'', file);
}

/* The name of a literal may be a string, with its quotes. */
static void show_literal(FILE *file, const char *name) {
    if (file != sdl_options.chart) {
        fputs(name, file);
        return;
    }
    sdl_list text = sdl_text(name, strlen(name));
    show_characters(file, (const sdl_integer_slot *)text.slots, text.length, false);
}

static void show_list(FILE *file, const sdl_sort *sort, sdl_list list) {
    if (is_text(sort)) {
        show_text(file, list.slots, list.length);
        return;
    }
    fputc(sort->shape == SDL_POWERSET ? '{' : '[', file);
    for (size_t i = 0; i < list.length; i++) {
        if (i) fputs(", ", file);
        if (sort->index) sdl_show(file, sort->index, list.slots + i * sdl_stride(sort));
        if (sort->index) fputs(": ", file);
        sdl_show(file, sort->item, sdl_item(sort, list, i));
    }
    if (list.fill) fputs(list.length ? ", *: " : "*: ", file);
    if (list.fill) sdl_show(file, sort->item, list.fill);
    fputc(sort->shape == SDL_POWERSET ? '}' : ']', file);
}

void sdl_show(FILE *file, const sdl_sort *sort, const void *slot) {
    sort = sdl_base(sort);
    if (!SDL_IS_SET(slot)) {
        fputc('?', file);
        return;
    }
    switch (sort->shape) {
    case SDL_BOOLEAN: fputs(SDL_VALUE(sdl_boolean, slot) ? "True" : "False", file); break;
    case SDL_INTEGER:
    case SDL_PID: fprintf(file, "%" PRId64, SDL_VALUE(sdl_integer, slot)); break;
    case SDL_REAL: fprintf(file, "%g", SDL_VALUE(sdl_real, slot)); break;
    case SDL_LITERALS:
        show_literal(file, sort->literals.count ? sort->literals.all[SDL_VALUE(sdl_integer, slot)] : "?");
        break;
    case SDL_CHARACTER: show_text(file, slot, 1); break;
    case SDL_STRUCT:
        for (int i = 0; i < sort->fields.count; i++) {
            fputs(i ? ", " : "(. ", file);
            sdl_show(file, sort->fields.all[i].sort, sdl_slot(&sort->fields.all[i], slot));
        }
        fputs(" .)", file);
        break;
    default: show_list(file, sort, SDL_VALUE(sdl_list, slot));
    }
}

static void write_text(const sdl_sort *sort, sdl_list text) {
    for (size_t i = 0; i < text.length; i++) {
        sdl_integer code = SDL_VALUE(sdl_integer, sdl_item(sort, text, i));
        sdl_integer next = i + 1 < text.length ? SDL_VALUE(sdl_integer, sdl_item(sort, text, i + 1)) : 0;
        bool is_escape = code == '\\' && (next == 'n' || next == 't');
        put_character(stdout, !is_escape ? code : next == 'n' ? '\n' : '\t');
        i += is_escape;
    }
}

void sdl_write(const sdl_sort *sort, const void *slot, bool ends_line) {
    if (is_text(sort)) write_text(sort, SDL_VALUE(sdl_list, slot));
    else if (sort->shape == SDL_CHARACTER) put_character(stdout, SDL_VALUE(sdl_integer, slot));
    else sdl_show(stdout, sort, slot);
    if (ends_line) putchar('\n');
    if (ferror(stdout)) sdl_exit(SDL_WRONG_CALL);
}

bool sdl_same_name(const char *left, const char *right) {
    while (*left && tolower((unsigned char)*left) == tolower((unsigned char)*right)) left++, right++;
    return !*left && !*right;
}

/* The LF after a CR is skipped when it comes, since looking ahead would wait for another line. */
int sdl_next_byte(void) {
    static bool is_after_return;
    int next = getchar();
    if (is_after_return && next == '\n') next = getchar();
    is_after_return = next == '\r';
    return is_after_return ? '\n' : next;
}

enum { SDL_LONGEST_INPUT = 4096 };

/* After white space: one character, a word, or for a string the rest of the line. */
static size_t read_piece(sdl_shape shape, char *piece) {
    size_t length = 0;
    int next;
    fflush(stdout);
    do next = sdl_next_byte();
    while (isspace(next));
    if (next == EOF)
        sdl_fail(SDL_SAY("Leer found the end of the input", "Leer encontró el final de la entrada"));
    for (; next != EOF && length < SDL_LONGEST_INPUT; next = sdl_next_byte()) {
        bool is_over = shape == SDL_STRING      ? next == '\n'
                       : shape == SDL_CHARACTER ? length > 0 && (next & 0xc0) != 0x80
                                                : isspace(next) != 0;
        if (is_over) break;
        piece[length++] = (char)next;
    }
    if (next != '\n') ungetc(next, stdin);
    piece[length] = '\0';
    return length;
}

void sdl_read(const sdl_sort *sort, void *slot) {
    char piece[SDL_LONGEST_INPUT + 1], *end = piece;
    size_t length = read_piece(sort->shape, piece);
    sdl_list_slot text = {true, sdl_text(piece, length)};
    sdl_boolean_slot truth = {true, sdl_same_name(piece, "true")};
    sdl_integer_slot integer = {true, 0};
    sdl_real_slot real = {true, 0};
    const void *value = &text;
    bool is_right = true;
    errno = 0;
    if (sort->shape == SDL_CHARACTER) {
        value = text.value.slots;
    } else if (sort->shape == SDL_BOOLEAN) {
        value = &truth;
        is_right = truth.value || sdl_same_name(piece, "false");
    } else if (sort->shape == SDL_INTEGER) {
        sdl_integer_set(&integer, strtoll(piece, &end, 10));
        value = &integer;
        is_right = end == piece + length && !errno;
    } else if (sort->shape == SDL_REAL) {
        sdl_real_set(&real, strtod(piece, &end));
        value = &real;
        is_right = end == piece + length && -DBL_MAX <= real.value && real.value <= DBL_MAX;
    }
    if (!is_right)
        sdl_fail(SDL_SAY("Leer expected a value of `%s`, and found `%.60s`",
                         "Leer esperaba un valor de `%s`, y encontró `%.60s`"),
                 sort->name, piece);
    sdl_store(sort, slot, value);
}
