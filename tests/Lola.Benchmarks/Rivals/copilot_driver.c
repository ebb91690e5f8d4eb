/* Feeds events to one of the monitors of Monitors.hs, chosen with -Dimu, -Dinterlock or -Dbattery. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined imu
#define INPUTS(X) X(float, ax) X(float, ay) X(float, az) X(float, temperature) X(uint64_t, ticks) X(int64_t, frame)
#elif defined interlock
#define INPUTS(X) X(bool, armed) X(bool, door_open) X(bool, pressure_ok) X(bool, abort_command) \
    X(bool, valve_command) X(bool, valve_open) X(bool, igniter_command) X(bool, igniter_on)
#else
#define INPUTS(X) X(double, voltage) X(int32_t, current) X(bool, heard)
#endif

#define DECLARE(type, name) type name;
#define LOAD(type, name) name = events[i].name;
#define NOTICE(k) void notice##k(void) { bits |= 1u << k; }

typedef struct { INPUTS(DECLARE) } event;

INPUTS(DECLARE)
bool is_last;
static uint32_t bits;
static double reported[6];

NOTICE(0) NOTICE(1) NOTICE(2) NOTICE(3) NOTICE(4) NOTICE(5) NOTICE(6) NOTICE(7) NOTICE(8) NOTICE(9) NOTICE(10) NOTICE(11)

void report(double a, double b, double c, double d, double e, double f) { memcpy(reported, (double[]){ a, b, c, d, e, f }, sizeof reported); }

/* Copilot cannot convert a Float to a Double. */
void report_imu(double a, double b, int64_t c, float d, float e, float f) { report(a, b, c, d, e, f); }

void step(void);

__attribute__((visibility("default"))) void steps(const event *events, uint32_t *verdicts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        INPUTS(LOAD)
        is_last = i + 1 == count;
        bits = 0;
        step();
        verdicts[i] = bits;
    }
}

__attribute__((visibility("default"))) void outputs(double *out) { memcpy(out, reported, sizeof reported); }
