/* Specs/imu.lola by hand. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct { float ax, ay, az, temperature; uint64_t ticks; int64_t frame; } event;

typedef struct {
    double time, period, rate, rate_total, mean_rate, jitter, worst_jitter;
    int64_t samples, worst_sample, frame;
    float ax, ay, az, temperature, load, smooth_load, peak_load, peak_vertical, warming;
    int64_t same_x, same_y, same_z;
    bool is_worst, stuck_x, stuck_y, stuck_z, dropped;
} state;

static void initial(state *s) { *s = (state){ .frame = -1, .smooth_load = 96, .same_x = 5, .same_y = 5, .same_z = 5 }; }

static inline __attribute__((always_inline)) uint32_t advance(state *s, const event *e) {
    const float ax = e->ax, ay = e->ay, az = e->az, temperature = e->temperature;
    const double time = (double)e->ticks / 1000000.0;
    uint32_t bits = 0;
    if (__builtin_expect(!isfinite(ax + ay + az + temperature), 0))
        bits = !isfinite(ax) | !isfinite(ay) << 1 | !isfinite(az) << 2 | !isfinite(temperature) << 3;
    if (__builtin_expect(s->samples == 0, 0)) {
        s->time = time - 0.0025;
        s->temperature = temperature;
    }

    s->period = time - s->time;
    s->time = time;
    s->samples++;
    s->rate = 1.0 / s->period;
    s->rate_total += s->rate;
    s->mean_rate = s->rate_total / (double)s->samples;
    s->jitter = fabs(s->rate - 400.0);
    s->is_worst = s->jitter > s->worst_jitter;
    if (s->is_worst) {
        s->worst_jitter = s->jitter;
        s->worst_sample = s->samples;
    }

    s->load = ax * ax + ay * ay + az * az;
    s->smooth_load = 0.875f * s->smooth_load + 0.125f * s->load;
    if (s->load > s->peak_load) s->peak_load = s->load;
    if (fabsf(az) > s->peak_vertical) s->peak_vertical = fabsf(az);
    s->warming = temperature - s->temperature;
    s->temperature = temperature;

    if (__builtin_expect(ax != s->ax && ay != s->ay && az != s->az, 1)) {
        s->same_x = s->same_y = s->same_z = 0;
        s->stuck_x = s->stuck_y = s->stuck_z = false;
    } else {
        s->same_x = ax == s->ax ? s->same_x + 1 : 0;
        s->same_y = ay == s->ay ? s->same_y + 1 : 0;
        s->same_z = az == s->az ? s->same_z + 1 : 0;
        s->stuck_x = s->same_x >= 5;
        s->stuck_y = s->same_y >= 5;
        s->stuck_z = s->same_z >= 5;
        bits |= 1 << 8 | (s->stuck_x || s->stuck_y || s->stuck_z ? 1 << 5 | 1 << 10 : 0);
    }
    s->ax = ax, s->ay = ay, s->az = az;
    s->dropped = e->frame != (s->frame + 1) % 1000;
    s->frame = e->frame;

    if (s->smooth_load > 150.0f || fabsf(s->warming) > 2.0f) bits |= 1 << 4;
    bits |= s->dropped << 6;
    if (!(s->period > 0.0 && s->period <= 0.01)) bits |= 1 << 7 | (s->period == 0) << 11;
    if (!(s->mean_rate >= 100.0 && s->worst_jitter >= s->jitter)) bits |= 1 << 9;
    return bits;
}

#include "driver.h"

void outputs(double *out) {
    const state *s = &monitor;
    out[0] = s->mean_rate, out[1] = s->worst_jitter, out[2] = s->worst_sample;
    out[3] = s->smooth_load, out[4] = s->peak_load, out[5] = s->peak_vertical;
}
