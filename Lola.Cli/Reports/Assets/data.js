"use strict";

// The data of Plot.cs, and what it says at a position.

function positionsOf(steps) {
  let position = 0;
  return steps.map(step => position += step);
}

/** The index of the last of the rising positions that is not after a position, or -1. */
function indexAt(positions, position) {
  let low = -1;
  for (let high = positions.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (positions[middle] <= position) low = middle; else high = middle;
  }
  return low;
}

const grouped = number => number.toLocaleString("en-US");

function brief(number) {
  const size = Math.abs(number);
  return size !== 0 && (size >= 1e9 || size < 1e-4) ? number.toExponential(2) : String(Number(number.toPrecision(Number.isInteger(number) ? 9 : 5)));
}

class Stream {
  constructor(data, known) {
    Object.assign(this, data, { known, isBool: data.type === "Bool", at: positionsOf(data.steps) });
    this.texts = this.at.length ? data.values.split(" ") : [];
    const named = new Map(this.isBool ? [["false", 0], ["true", 1]] : data.members?.map(({ name, value }) => [name, value]));
    this.numbers = this.texts.map(text => named.get(text) ?? Number(text));
  }

  /** A value in few characters: an enum's by its member's name. */
  brief(number) {
    return this.members?.find(member => member.value === number)?.name ?? brief(number);
  }

  /**
   * The stretches that meet the positions from..to, each with its bounds. A stretch with a text has that
   * value throughout. One without lies between samples, and has the bounds of its bucket.
   */
  * stretches(from, to) {
    const { at, numbers, texts, bucket } = this;
    to = Math.min(to, this.known);
    const exact = (i, end) => ({ start: at[i], end, low: numbers[i], high: numbers[i], text: texts[i] });
    if (!bucket) {
      for (let i = Math.max(indexAt(at, from), 0); at[i] < to; i++) yield exact(i, at[i + 1] ?? this.known);
      return;
    }
    for (let start = Math.floor(from / bucket) * bucket; start < to; start += bucket) {
      const end = Math.min(start + bucket, this.known), first = indexAt(at, start - 1) + 1;
      let low = Infinity, high = -Infinity, text, odd, next = start, last = first;
      for (; at[last] < end; last++) {
        if (!Number.isFinite(numbers[last])) odd = texts[last];
        else [low, high, text] = [Math.min(low, numbers[last]), Math.max(high, numbers[last]), texts[last]];
      }
      if (low > high) low = high = NaN;
      const between = { low, high, odd, text: low === high && !odd ? text : undefined };
      for (let i = first; i <= last; i++) {
        const stop = i < last ? at[i] : end;
        if (next < stop && stop > from && next < to) yield { ...between, start: next, end: stop };
        if (i < last && stop + 1 > from && stop < to) yield exact(i, stop + 1);
        next = stop + 1;
      }
    }
  }

  describe(position) {
    const [stretch] = this.stretches(position, position + 1);
    return stretch ? stretch.text ?? this.outline(stretch) : "";
  }

  outline({ low, high, odd }) {
    if (Number.isNaN(low)) return "not finite";
    if (this.isBool) return low === high ? String(low === 1) : "both";
    return `${this.brief(low)} … ${this.brief(high)}${odd ? ", " + odd : ""}`;
  }
}

class Notices {
  constructor(data) {
    const bounds = positionsOf(data.steps);
    Object.assign(this, data, { firsts: bounds.filter((_, i) => i % 2 === 0), lasts: bounds.filter((_, i) => i % 2 === 1) });
  }

  /** The stretches that meet the positions from..to. One that is not solid has gaps that the page does not know. */
  * stretches(from, to) {
    for (let i = indexAt(this.lasts, Math.floor(from) - 1) + 1; this.firsts[i] < to; i++) {
      const start = this.firsts[i], end = this.lasts[i] + 1;
      yield { start, end, count: this.counts[i], solid: this.counts[i] >= end - start };
    }
  }

  describe(position) {
    const [stretch] = this.stretches(position, position + 1);
    if (!stretch) return "";
    const isCertain = stretch.solid || position === stretch.start || position === stretch.end - 1;
    return isCertain ? "●" : `${grouped(stretch.count)} near`;
  }
}

/** The axis of a synchronous run, with the log's own times where it has them. */
class PositionAxis {
  constructor(data) {
    Object.assign(this, { name: "position", length: data.length, leastSpan: 4, reach: 32 });
    Object.assign(this, { timeName: data.timeName, at: positionsOf(data.timeSteps), texts: data.times });
  }

  label(position) {
    return grouped(position);
  }

  span(width) {
    return `${grouped(width)} positions`;
  }

  describe(position) {
    const i = indexAt(this.at, position);
    if (i < 0) return "";
    return this.at[i] === position ? this.texts[i] : "after " + this.texts[i];
  }

  /** The positions that "Next notice" goes to. */
  stops(notices) {
    return notices.firsts;
  }
}
