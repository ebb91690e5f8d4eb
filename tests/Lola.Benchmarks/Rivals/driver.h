/* The entry points of a hand-written monitor. Its file defines event, state, initial and advance first.
   Bits of a verdict are numbered as in the generated class. */
#include <stddef.h>

static state monitor;

void reset(void) { initial(&monitor); }

__attribute__((noipa)) static uint32_t step(state *s, const event *e) { return advance(s, e); }

/* One call for each event. */
void steps(const event *events, uint32_t *verdicts, size_t count) {
    for (size_t i = 0; i < count; i++) verdicts[i] = step(&monitor, &events[i]);
}

/* One loop, on a copy of the state that the compiler can keep in registers. */
void run(const event *restrict events, uint32_t *restrict verdicts, size_t count) {
    state s = monitor;
    for (size_t i = 0; i < count; i++) verdicts[i] = advance(&s, &events[i]);
    monitor = s;
}
