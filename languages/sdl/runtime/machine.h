/* Signals, units and instances: what the translation describes, and what the scheduler moves. */
#pragma once
#include "values.h"

enum { SDL_MOST_INSTANCES = 10000, SDL_DEEPEST_CALL = 100000, SDL_MOST_VAIN_JUMPS = 100000 };
enum { SDL_STEPS_IN_A_BEAT = 1000 };

#define SDL_INSTANT 0.001      /* The first tick of a running clock. */
#define SDL_FARTHEST_WAIT 1e12 /* How far ahead a condition on NOW is looked for. */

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
extern bool sdl_was_clock_read;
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

bool sdl_has_timers(void);
/* These two need a timer that has yet to fire. */
sdl_real sdl_next_due(void);
sdl_real sdl_shortest_timer(void);
/* Fires all that are due. */
void sdl_fire_timers(void);
void sdl_forget_timer(struct sdl_timer *timer);
void sdl_cancel_timers(sdl_instance *instance);

/* Each gives false if there is nothing to move the clock to. */
bool sdl_jump_to_timer(void);
bool sdl_jump_to_condition(void);
/* Lets time pass in a busy system. It comes between two actions. */
void sdl_beat(void);
/* The first moment at which a condition that an instance waits on may change, or else `limit`. */
sdl_real sdl_next_turning_point(sdl_real limit);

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
