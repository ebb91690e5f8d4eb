/* Specs/battery.lola by hand: masked rings, a running sum, and monotonic queues for the extremes. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

enum { VOLTAGES = 1 << 13, CURRENTS = 1 << 11, WINDOW = 256, QUEUE = 512 };

typedef struct { double voltage; int32_t current; bool heard; } event;

typedef struct {
    uint32_t step, low_head, low_tail, high_head, high_tail;
    int32_t charge, peak;
    int64_t falls, unheard;
    double voltage, sag, lowest;
    bool falling, silent;
} state;

static double voltages[VOLTAGES];
static int32_t currents[CURRENTS];
static struct { double value; uint32_t step; } lows[QUEUE];
static struct { int32_t value; uint32_t step; } highs[QUEUE];

static void initial(state *s) {
    *s = (state){ .low_tail = 1, .high_tail = 1, .voltage = 28 };
    for (int i = 0; i < VOLTAGES; i++) voltages[i] = 28;
    for (int i = 0; i < CURRENTS; i++) currents[i] = 0;
    lows[0].value = 28, highs[0].value = 0;
    lows[0].step = highs[0].step = -1;
}

static inline __attribute__((always_inline)) uint32_t advance(state *s, const event *e) {
    const uint32_t step = s->step++;
    const double voltage = e->voltage;
    const int32_t current = e->current;

    s->charge += current - currents[(step - 2000) % CURRENTS];
    s->sag = voltages[(step - 5000) % VOLTAGES] - voltage;
    voltages[step % VOLTAGES] = voltage;
    currents[step % CURRENTS] = current;

    uint32_t tail = s->low_tail;
    while (tail != s->low_head && lows[(tail - 1) % QUEUE].value >= voltage) tail--;
    lows[tail % QUEUE].value = voltage, lows[tail % QUEUE].step = step;
    s->low_tail = tail + 1;
    if (step - lows[s->low_head % QUEUE].step >= WINDOW) s->low_head++;
    s->lowest = lows[s->low_head % QUEUE].value;

    tail = s->high_tail;
    while (tail != s->high_head && highs[(tail - 1) % QUEUE].value <= current) tail--;
    highs[tail % QUEUE].value = current, highs[tail % QUEUE].step = step;
    s->high_tail = tail + 1;
    if (step - highs[s->high_head % QUEUE].step >= WINDOW) s->high_head++;
    s->peak = highs[s->high_head % QUEUE].value;

    s->falls = (s->falls + 1) & -(int64_t)(s->voltage > voltage);
    s->unheard = (s->unheard + 1) & -(int64_t)!e->heard;
    s->voltage = voltage;
    s->falling = s->falls >= 15;
    s->silent = s->unheard >= 500;

    return !isfinite(voltage) | (s->charge > 1030000) << 1 | (s->sag > 0.7 || s->lowest < 26.25) << 2
        | (s->peak > 2000 && currents[(step - 1000) % CURRENTS] > 900) << 3 | s->falling << 4 | s->silent << 5;
}

#include "driver.h"

void outputs(double *out) { out[0] = monitor.charge, out[1] = monitor.sag, out[2] = monitor.lowest, out[3] = monitor.peak; }
