/* Specs/drone.lola by hand. A window is a ring of buckets in two stacks: a running value of the newer ones, and suffixes of the
   older ones, made in one pass whenever those run out. Like the class it checks inputs, handles late rows and subtracts no float.
   Unlike the class it has a slow step now and then, and does not treat rows at time 0 apart or pass NaN through min and max. */
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MS 1000000LL
#define INLINE static inline __attribute__((always_inline))
#define ENTRY __attribute__((noipa)) static uint32_t

typedef struct { int64_t ticks; double value; int32_t input; } event;
typedef enum { SUM, MIN, MAX } merging;
typedef struct { double open, newer, ring[60]; int next; } window;
typedef struct { int64_t open, total, ring[30]; int next; } counter;

/* Bits of a verdict, as in the generated class. */
enum { ACCEL, ALTITUDE, SPEED, VOLTS, PEAK, LOW, FAST, FEW_FIXES, SAG, JUMP, LOST, FAULT, LATE };

static struct {
    int64_t earliest, next, next10, next5, next2, next1, heard, fixes;
    bool has_altitude;
    double altitude, climb, peak, lowest, pace, mean_volts, least_volts;
    window accels, altitudes, speeds, volt_sums, volt_lows;
    counter speed_count, fix_count, volt_count;
} m;

INLINE double empty(merging how) { return how == SUM ? 0 : how == MIN ? INFINITY : -INFINITY; }

INLINE double merge(merging how, double a, double b) { return how == SUM ? a + b : how == MIN ? (b < a ? b : a) : (b > a ? b : a); }

static void clear(window *w, merging how) {
    w->open = w->newer = empty(how);
    for (int i = 0; i < 60; i++) w->ring[i] = empty(how);
}

INLINE double slide(window *w, merging how, int length) {
    w->ring[w->next] = w->open;
    w->newer = merge(how, w->newer, w->open);
    w->open = empty(how);
    if (++w->next == length) {
        for (int i = length - 2; i >= 0; i--) w->ring[i] = merge(how, w->ring[i], w->ring[i + 1]);
        w->next = 0;
        w->newer = empty(how);
    }
    return merge(how, w->ring[w->next], w->newer);
}

INLINE int64_t count(counter *c, int length) {
    c->total += c->open - c->ring[c->next];
    c->ring[c->next] = c->open;
    c->open = 0;
    if (++c->next == length) c->next = 0;
    return c->total;
}

void reset(void) {
    m = (typeof(m)){ .next = 20 * MS, .next10 = 100 * MS, .next5 = 200 * MS, .next2 = 500 * MS, .next1 = 1000 * MS };
    clear(&m.accels, MAX), clear(&m.altitudes, MIN), clear(&m.speeds, SUM), clear(&m.volt_sums, SUM), clear(&m.volt_lows, MIN);
}

INLINE uint32_t deadline(void) {
    const int64_t now = m.next;
    m.next += 20 * MS;
    m.earliest = now + 1;
    const double peak = slide(&m.accels, MAX, 50);
    m.peak = peak == -INFINITY ? 0 : peak;
    uint32_t bits = (m.peak > 30) << PEAK;
    if (now != m.next10) return bits;

    m.next10 += 100 * MS;
    const double lowest = slide(&m.altitudes, MIN, 30);
    m.lowest = lowest == INFINITY ? 100 : lowest;
    bits |= (m.lowest < 10) << LOW | (now - m.heard > 3000 * MS) << LOST;
    if (now == m.next5) {
        m.next5 += 200 * MS;
        const double sum = slide(&m.speeds, SUM, 25);
        const int64_t n = count(&m.speed_count, 25);
        m.pace = n ? sum / n : 0;
        bits |= (m.pace > 19) << FAST;
    }
    if (now == m.next2) {
        m.next2 += 500 * MS;
        m.fixes = count(&m.fix_count, 20);
        bits |= (m.fixes < 90) << FEW_FIXES;
    }
    if (now == m.next1) {
        m.next1 += 1000 * MS;
        const double sum = slide(&m.volt_sums, SUM, 30), least = slide(&m.volt_lows, MIN, 60);
        const int64_t n = count(&m.volt_count, 30);
        m.mean_volts = n ? sum / n : 16;
        m.least_volts = least == INFINITY ? 16 : least;
        bits |= (m.mean_volts - m.least_volts > 0.75) << SAG;
    }
    return bits;
}

__attribute__((noinline)) static uint32_t catch_up(int64_t now) {
    uint32_t bits = 0;
    while (m.next < now) bits |= deadline();
    return bits;
}

INLINE uint32_t arrive(int64_t ticks) {
    const int64_t now = ticks * 100;
    if (now < m.earliest) return 1 << LATE;
    const uint32_t bits = now > m.next ? catch_up(now) : 0;
    m.earliest = now;
    return bits;
}

ENTRY on_accel(int64_t ticks, double x) {
    const uint32_t bits = arrive(ticks) | !isfinite(x) << ACCEL;
    m.accels.open = merge(MAX, m.accels.open, x);
    return bits;
}

ENTRY on_altitude(int64_t ticks, double x) {
    const uint32_t bits = arrive(ticks) | !isfinite(x) << ALTITUDE;
    m.altitudes.open = merge(MIN, m.altitudes.open, x);
    m.climb = x - (m.has_altitude ? m.altitude : x);
    m.altitude = x, m.has_altitude = true;
    return bits | (fabs(m.climb) > 1) << JUMP;
}

ENTRY on_speed(int64_t ticks, double x) {
    const uint32_t bits = arrive(ticks) | !isfinite(x) << SPEED;
    m.speeds.open += x, m.speed_count.open++, m.fix_count.open++;
    return bits;
}

ENTRY on_volts(int64_t ticks, double x) {
    const uint32_t bits = arrive(ticks) | !isfinite(x) << VOLTS;
    m.volt_sums.open += x, m.volt_count.open++;
    m.volt_lows.open = merge(MIN, m.volt_lows.open, x);
    return bits;
}

ENTRY on_heartbeat(int64_t ticks) {
    const uint32_t bits = arrive(ticks);
    m.heard = m.earliest;
    return bits;
}

/* One call for each row. */
void steps(const event *events, uint32_t *verdicts, size_t rows) {
    for (size_t i = 0; i < rows; i++) {
        const event *e = &events[i];
        switch (e->input) {
        case 0: verdicts[i] = on_accel(e->ticks, e->value); break;
        case 1: verdicts[i] = on_altitude(e->ticks, e->value); break;
        case 2: verdicts[i] = on_speed(e->ticks, e->value); break;
        case 3: verdicts[i] = on_volts(e->ticks, e->value); break;
        default: verdicts[i] = on_heartbeat(e->ticks);
        }
    }
}

void outputs(double *out) {
    out[0] = m.peak, out[1] = m.lowest, out[2] = m.pace, out[3] = m.fixes, out[4] = m.mean_volts, out[5] = m.least_volts;
}
