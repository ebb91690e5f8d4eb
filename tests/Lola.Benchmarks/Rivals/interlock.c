/* Specs/interlock.lola by hand. Histories are words of bits, the newest lowest, and nothing branches. */
#include <stdbool.h>
#include <stdint.h>

typedef struct { bool armed, door_open, pressure_ok, abort, valve_command, valve_open, igniter_command, igniter_on; } event;

typedef struct {
    uint32_t seen, armed, abort, valve_open, igniter_on, clear, aborted, opens, fires;
    bool valve_command, igniter_command, settled, valve_late, igniter_late, chatter, burning, unsafe;
} state;

static void initial(state *s) { *s = (state){ 0 }; }

static inline __attribute__((always_inline)) uint32_t advance(state *s, const event *in) {
    const event e = *in;
    s->seen = s->seen << 1 | 1;
    s->armed = s->armed << 1 | e.armed;
    s->abort = s->abort << 1 | e.abort;
    s->valve_open = s->valve_open << 1 | e.valve_open;
    s->igniter_on = s->igniter_on << 1 | e.igniter_on;
    s->clear = s->clear << 1 | (e.armed & !e.door_open & e.pressure_ok);
    s->aborted = s->aborted << 1 | e.abort | (s->aborted & e.armed);
    s->opens = s->opens << 1 | (e.valve_command & !s->valve_command);
    s->fires = s->fires << 1 | (e.igniter_command & !s->igniter_command);
    s->valve_command = e.valve_command;
    s->igniter_command = e.igniter_command;

    const uint32_t changes = s->valve_open ^ s->valve_open >> 1;
    s->settled = (s->clear & 0xFF) == 0xFF;
    s->valve_late = (s->opens >> 4 & 1) & !(s->valve_open & 0xF);
    s->igniter_late = (s->fires >> 2 & 1) & !(s->igniter_on & 3);
    s->chatter = changes & changes >> 1 & s->seen >> 1 & 1;
    s->burning = (e.igniter_on | s->burning) & e.valve_open;
    s->unsafe = s->burning & (e.door_open | ((s->aborted & 9) == 9));

    return s->unsafe | s->valve_late << 1 | s->igniter_late << 2 | s->chatter << 3
        | (s->fires & 1 & !s->settled) << 4
        | (s->abort >> 3 & e.valve_open & s->burning) << 5
        | (e.igniter_on & !(s->armed & 7)) << 6
        | (s->burning & !e.valve_open) << 7;
}

#include "driver.h"

void outputs(double *out) { out[0] = monitor.settled, out[1] = monitor.aborted & 1, out[2] = monitor.burning; }
