/* Signals, units and instances: what the translation describes, and what the scheduler moves. */
#pragma once
#include "values.h"

enum { SDL_MOST_INSTANCES = 10000, SDL_DEEPEST_CALL = 100000 };

typedef struct sdl_signal sdl_signal;
typedef struct sdl_instance sdl_instance;

typedef struct {
    const char *name;
    int number;
    sdl_record arguments;
    bool is_plain;      /* Whether its arguments own no memory. */
    sdl_signal **spare; /* Used signals, to be used again. */
} sdl_signal_type;

/* The head of every signal. Its arguments follow. */
struct sdl_signal {
    const sdl_signal_type *type;
    sdl_signal *next;
    sdl_integer sender;
    struct sdl_timer *timer; /* The timer that it comes from, or NULL. */
};

typedef enum { SDL_DROP, SDL_SAVE, SDL_INPUT, SDL_PRIORITY } sdl_reaction;

/* A cell of the behaviour table. */
typedef struct {
    const sdl_signal_type *signal;
    sdl_reaction reaction;
    int entry;
    bool (*condition)(void);
} sdl_rule;

typedef struct {
    int count;
    const sdl_rule *all;
} sdl_rules;

typedef struct {
    const char *name;
    sdl_rules inputs; /* In the order of their signals' numbers. */
    sdl_rule others;
    bool has_priority;
    sdl_rules continuous, spontaneous;
} sdl_state;

/* A kind of process, or a procedure. */
typedef struct {
    const char *name;
    int level;    /* 0 for a process, and one more for each procedure inwards. */
    bool watches; /* Whether other instances, or time, can make one of its conditions true. */
    int initial, most, parameters;
    sdl_record variables;
    struct {
        int count;
        const sdl_state *all;
    } states;
    void (*initialise)(void);
    void (*run)(int entry);
    int instances;
    sdl_instance *first;
} sdl_unit;

/* The head of a running process or procedure. Its variables follow. */
typedef struct sdl_frame {
    sdl_unit *unit;
    const sdl_state *state; /* NULL until its START ends. */
    struct sdl_frame *caller, *outer;
    int comeback; /* Where its caller goes on. */
} sdl_frame;

enum { SDL_AT_REST = -1 };

struct sdl_instance {
    sdl_integer pid, sender, parent, offspring;
    sdl_frame *process, *frame;
    int depth;
    int entry; /* Where its frame must go on at once, or SDL_AT_REST. */
    sdl_signal *queue, **queue_end;
    struct sdl_timer *timers;
    sdl_instance *next, *previous; /* Of its kind. */
    bool is_awake, is_watching, has_stopped;
};

typedef struct {
    sdl_unit *unit;
    size_t offset;
} sdl_owner;

typedef struct {
    const char *file;
    int unit_count;
    sdl_unit *const *units;
    void (*prepare)(void);
} sdl_description;

extern const sdl_description sdl_system;
extern sdl_unit sdl_outside;
extern sdl_instance *sdl_running;
extern sdl_signal *sdl_input;
extern sdl_real sdl_clock;
extern sdl_instance *sdl_instances[SDL_MOST_INSTANCES]; /* In order of creation. */
extern int sdl_instance_count;

SDL_INLINE sdl_frame *sdl_frame_at(int level) {
    if (level == 0) return sdl_running->process;
    sdl_frame *frame = sdl_running->frame;
    while (frame->unit->level > level) frame = frame->outer;
    return frame;
}

void sdl_trace(const char *format, ...);
void sdl_trace_signal(const char *verb, const sdl_signal *signal, const sdl_instance *receiver);
void sdl_show_signal(FILE *file, const sdl_signal *signal);
void sdl_show_instance(FILE *file, const sdl_instance *instance);
void sdl_chart_instance(const sdl_instance *instance);
void sdl_chart_signal(const sdl_instance *sender, const sdl_signal *signal, const sdl_instance *receiver);

void sdl_discard(sdl_signal *signal);
void sdl_enqueue(sdl_instance *receiver, sdl_signal *signal, bool is_priority);
sdl_signal *sdl_dequeue(sdl_instance *instance, sdl_signal **link);

/* Moves the clock to the next timer and fires all that are then due. False if none is set. */
bool sdl_advance_clock(void);
void sdl_forget_timer(struct sdl_timer *timer);
void sdl_cancel_timers(sdl_instance *instance);

void sdl_start(void);
sdl_instance *sdl_find(sdl_integer pid);
void sdl_bury(sdl_instance *instance);

void sdl_step(void);
void sdl_wake(sdl_instance *instance);
/* Whose turn it is, or NULL if nothing can ever move. */
sdl_instance *sdl_whose_turn(void);
void sdl_give_turn(sdl_instance *instance);
/* Whether it made a transition. */
bool sdl_take_turn(void);
void sdl_run(void);
void sdl_debug(void);
