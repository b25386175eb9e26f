/* A scanner of Micro with one bug, for `pl1 test` to find. It prints a line for each token. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const char *word_token(const char *word) {
    if (strcmp(word, "inicio") == 0) return "INICIO";
    if (strcmp(word, "fin") == 0) return "FIN";
    if (strncmp(word, "leer", 4) == 0) return "LEER"; /* The bug: this should be strcmp. */
    if (strcmp(word, "escribir") == 0) return "ESCRIBIR";
    return "ID";
}

/* Reads the token that starts with `c`. Gives NULL if there is none. */
static const char *token(int c, FILE *file) {
    if (isalpha(c)) {
        char word[16] = {0};
        for (size_t length = 0; isalnum(c); c = getc(file)) {
            if (length + 1 < sizeof word) word[length++] = (char)c;
        }
        ungetc(c, file);
        return word_token(word);
    }
    if (isdigit(c)) {
        while (isdigit(c)) c = getc(file);
        ungetc(c, file);
        return "CONSTANTE";
    }
    switch (c) {
    case '(': return "PARENIZQUIERDO";
    case ')': return "PARENDERECHO";
    case ',': return "COMA";
    case ';': return "PUNTOYCOMA";
    case '+': return "SUMA";
    case '-': return "RESTA";
    case ':': return getc(file) == '=' ? "ASIGNAR" : NULL;
    default: return NULL;
    }
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (file == NULL) {
        fputs("usage: scanner FILE\n", stderr);
        return 2;
    }
    int line = 1;
    for (int c = getc(file); c != EOF; c = getc(file)) {
        if (c == '\n') line++;
        if (isspace(c)) continue;
        const char *name = token(c, file);
        if (name == NULL) {
            fprintf(stderr, "Error lexico en la linea %d\n", line);
            return 1;
        }
        printf("el token fue: %s\n", name);
    }
    return 0;
}
