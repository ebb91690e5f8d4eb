
// The plot of a timed run. A position is a nanosecond, and a stream has values at some of them, perhaps several at one.

/** Whole nanoseconds as seconds, without the noise of a division. */
function secondsOf(nanoseconds) {
  const digits = BigInt(Math.round(nanoseconds)).toString().padStart(10, "0");
  const fraction = digits.slice(-9).replace(/0+$/, "");
  return grouped(Number(digits.slice(0, -9))) + (fraction && "." + fraction) + " s";
}

class TimedStream extends Stream {
  constructor(data, known) {
    super(data, known);
    this.ranges = new Map();
    if (!this.bucket) return;
    this.numbers.forEach((number, i) => {
      if (!Number.isFinite(number)) return;
      const key = Math.floor(this.at[i] / this.bucket), { low, high } = this.ranges.get(key) ?? { low: number, high: number };
      this.ranges.set(key, { low: Math.min(low, number), high: Math.max(high, number) });
    });
  }

  /** Each sample holds until the next. Where values were left out between two, the stretch has their bucket's bounds. */
  * stretches(from, to) {
    const { at, numbers, texts } = this;
    for (let i = Math.max(indexAt(at, Math.ceil(from) - 1), 0); at[i] < to; i++) {
      const end = at[i + 1] ?? this.known, isFollowedByGap = this.gaps[i] === "1";
      yield { start: at[i], end: isFollowedByGap ? at[i] : end, low: numbers[i], high: numbers[i], text: texts[i] };
      if (isFollowedByGap) yield { start: at[i], end, low: NaN, high: NaN, ...this.ranges.get(Math.floor(at[i] / this.bucket)) };
    }
  }

  describe(position) {
    const last = indexAt(this.at, position);
    if (last < 0) return "";
    if (this.at[last] === position) return this.texts.slice(indexAt(this.at, position - 1) + 1, last + 1).slice(-4).join(" → ");
    return this.gaps[last] === "1" ? this.outline([...this.stretches(position, position + 1)].at(-1)) : `(${this.texts[last]})`;
  }
}

class TimeAxis {
  constructor(data) {
    // The last values are drawn a little past the run's end, so that they can be seen.
    const spare = Math.max(data.length * 0.01, 1e6);
    Object.assign(this, { name: "time", isTimed: true, end: data.length + spare, length: data.length + 4 * spare });

    // Doubles tell apart about 16 digits.
    this.leastSpan = Math.max(20, this.length * 1e-12);
    this.reach = Math.min(32 * this.length / Math.max(data.stepCount, 1), this.length);
  }

  label(position) {
    return secondsOf(position);
  }

  span(width) {
    return secondsOf(Number(width.toPrecision(2)));
  }

  describe() {
    return "";
  }

  /** Where a run of notices begins: after a pause that is longer than the usual one. */
  stops({ firsts }) {
    if (firsts.length <= 20) return firsts;
    const pauses = firsts.slice(1).map((first, i) => first - firsts[i]);
    const usual = [...pauses].sort((a, b) => a - b)[pauses.length >> 1];
    return firsts.filter((_, i) => i === 0 || pauses[i - 1] > 2 * usual);
  }
}
