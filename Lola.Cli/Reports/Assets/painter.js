
// Draws one track: the strip of the plot that belongs to a stream, a kind of notice or the axis.
// Position p covers the axis from p to p + 1.

class Painter {
  constructor(canvas, view, axis) {
    const scale = devicePixelRatio, { width, height } = canvas.getBoundingClientRect();
    canvas.width = width * scale;
    canvas.height = height * scale;
    Object.assign(this, { view, axis, width, height, pen: canvas.getContext("2d"), style: getComputedStyle(canvas) });
    this.pen.scale(scale, scale);
    this.pen.font = `10.5px ${this.style.getPropertyValue("--mono")}`;
  }

  x(position) {
    return Math.max(-4, Math.min(this.width + 4, (position - this.view.from) / (this.view.to - this.view.from) * this.width));
  }

  use(colour, alpha = 1) {
    this.pen.fillStyle = this.pen.strokeStyle = this.style.getPropertyValue("--" + colour);
    this.pen.globalAlpha = alpha;
  }

  /** Fills stretches, at least a pixel or two wide so that none is lost, in one path so that overlaps do not darken. */
  bands(stretches, top = 0, height = this.height, least = 1.5) {
    this.pen.beginPath();
    for (const { start, end } of stretches) {
      const left = this.x(start), width = Math.max(this.x(end) - left, least);
      this.pen.rect(Math.min(left, this.width - least), top, width, height);
    }
    this.pen.fill();
  }

  text(text, x, y, colour = "muted") {
    this.use("card", 0.8);
    this.pen.fillRect(x - 2, y - 9, this.pen.measureText(text).width + 4, 12);
    this.use(colour);
    this.pen.fillText(text, x, y);
  }

  ticks() {
    const { from, to } = this.view;
    const stepFor = pixels => {
      const least = Math.max(1, (to - from) / this.width * pixels), unit = 10 ** Math.floor(Math.log10(least));
      return [1, 2, 5, 10].find(factor => factor * unit >= least) * unit;
    };

    // The longest label is about that of a late tick with all the digits that ticks have.
    const finest = stepFor(40), longest = this.axis.label((Math.floor(to / finest / 10) * 10 + 1) * finest);
    const step = stepFor(32 + 8 * longest.length);
    const ticks = [];
    for (let tick = Math.ceil(from / step) * step; tick < to; tick += step) ticks.push(tick);
    return ticks;
  }

  background(highlights) {
    this.use("rule", 0.7);
    for (const tick of this.ticks()) this.pen.fillRect(Math.round(this.x(tick)), 0, 1, this.height);
    for (const { kind, stretches } of highlights) {
      this.use(kind, stretches.some(({ start, end }) => this.x(end) - this.x(start) > 3) ? 0.11 : 0.25);
      this.bands(stretches);
    }
  }

  scale() {
    let free = 0;
    for (const tick of this.ticks()) {
      const x = this.x(tick) + 4, label = this.axis.label(tick), time = this.axis.describe(tick).replace(/^after /, "~");
      if (x + this.pen.measureText(label).width > this.width) break;
      this.text(label, x, this.axis.timeName ? 15 : 30, "text");
      const end = x + this.pen.measureText(time).width;
      if (x >= free && end <= this.width && time) {
        this.text(time, x, 30);
        free = end + 12;
      }
    }
  }

  notices(notices) {
    const stretches = [...notices.stretches(this.view.from, this.view.to)];
    this.use(notices.kind, 0.4);
    this.bands(stretches, 6, this.height - 12, 2.5);
    this.use(notices.kind);
    const ends = ({ start, end }) => [{ start, end: start + 1 }, { start: end - 1, end }];
    this.bands(stretches.flatMap(stretch => stretch.solid ? [stretch] : ends(stretch)), 6, this.height - 12, 2.5);
  }

  /** Returns the labels of the top and the bottom of a numeric track. */
  stream(stream) {
    const stretches = [...stream.stretches(this.view.from, this.view.to)], colour = stream.input ? "input" : "output";
    return stream.isBool ? this.bool(stretches, colour) : this.numeric(stretches, colour, stream);
  }

  /** In a timed run, the stretches at whose start a value arrived, if they are few enough to be marked one by one. */
  arrivals(stretches) {
    const samples = this.axis.isTimed ? stretches.filter(stretch => stretch.text && stretch.start >= this.view.from) : [];
    return samples.length < this.width / 4 ? samples : [];
  }

  dot(x, y) {
    this.pen.beginPath();
    this.pen.arc(x, y, 2.5, 0, 2 * Math.PI);
    this.pen.fill();
  }

  bool(stretches, colour) {
    this.use(colour, 0.6);
    this.bands(stretches, this.height - 7, 1);
    this.use(colour, 0.25);
    this.bands(stretches.filter(stretch => stretch.high > stretch.low), 6, this.height - 12);
    const arrivals = this.arrivals(stretches);
    this.use(colour, this.axis.isTimed ? 0.35 : 0.85);
    this.bands(stretches.filter(stretch => stretch.low), 6, this.height - 12);
    this.use(colour);
    for (const { start, low } of arrivals) this.dot(this.x(start), low ? 6 : this.height - 6.5);
    if (!this.axis.isTimed || arrivals.length) return;

    // Too many values for dots are drawn solid, so that a silence shows as a pale gap.
    this.use(colour, 0.8);
    this.bands(stretches.filter(stretch => stretch.low).map(({ start, end, text }) => ({ start, end: text ? start : end })), 6, this.height - 12);
  }

  numeric(stretches, colour, stream) {
    const isFloat = stream.type.startsWith("Float");
    const { pen } = this, finite = stretches.filter(stretch => Number.isFinite(stretch.low));
    const low = finite.reduce((least, stretch) => Math.min(least, stretch.low), Infinity);
    const high = finite.reduce((greatest, stretch) => Math.max(greatest, stretch.high), -Infinity);
    const room = this.axis.isTimed ? Math.min(this.width / stretches.length, 90) : this.x(this.view.from + 1) - this.x(this.view.from);
    const wide = room >= 44, top = wide ? 18 : 8, bottom = this.height - 8;

    // Halves, since the difference of two doubles may overflow. Over many positions, rounding noise is not blown up to fill the track.
    const varies = high / 2 - low / 2 > (isFloat && stretches.length > 100 ? Math.abs(high) * 1e-9 : 0);
    const y = value => varies ? bottom - (value / 2 - low / 2) / (high / 2 - low / 2) * (bottom - top) : (top + bottom) / 2;
    const outline = new Path2D(), line = new Path2D();
    let previous;
    for (const stretch of finite) {
      const left = this.x(stretch.start), right = this.x(stretch.end), level = y(stretch.high);
      if (!stretch.text) {
        outline.rect(left, level - 0.5, Math.max(right - left, 1), y(stretch.low) - level + 1);
        continue;
      }
      if (previous === stretch.start) line.lineTo(left, level); else line.moveTo(left, level);
      line.lineTo(right, level);
      if (right - left < 1.5) outline.rect(left - 0.25, level - 0.75, 1.5, 1.5);
      previous = stretch.end;
    }
    const isOutlineFine = finite.every(stretch => stretch.text || this.x(stretch.end) - this.x(stretch.start) < 3);
    this.use(colour, isOutlineFine ? 0.85 : 0.25);
    pen.fill(outline);
    this.use(colour);
    pen.lineWidth = 1.5;
    pen.lineJoin = "round";
    pen.stroke(line);
    for (const { start, low: value } of this.arrivals(finite)) this.dot(this.x(start), y(value));
    this.use("assertion", 0.55);
    this.bands(stretches.filter(stretch => !Number.isFinite(stretch.low)), 4, this.height - 8, 2);

    if (wide) this.values(stretches, stream, room, value => Number.isFinite(value) ? y(value) : bottom);
    if (wide || !finite.length) return [];
    return (varies ? [high, low] : [high]).map(value => stream.brief(value));
  }

  /** Writes each value above its stretch, unless the one before it is in the way. */
  values(stretches, stream, room, y) {
    let previous = { right: -Infinity, level: 0 };
    for (const { start, low: value, text } of stretches.filter(stretch => stretch.text)) {
      const isLong = Number.isFinite(value) && this.pen.measureText(text).width > room - 8;
      const shown = isLong ? stream.brief(value) : text, width = this.pen.measureText(shown).width;
      const left = Math.min(Math.max(this.x(start), 0) + 5, this.width - width), level = y(value) - 5;
      if (left < previous.right && Math.abs(level - previous.level) < 12) continue;
      this.text(shown, left, level, "text");
      previous = { right: left + width + 4, level };
    }
  }
}
