
// Draws one lane. Position p covers the axis from p to p + 1.

class Painter {
  constructor(canvas, view) {
    const scale = devicePixelRatio, { width, height } = canvas.getBoundingClientRect();
    canvas.width = width * scale;
    canvas.height = height * scale;
    Object.assign(this, { view, width, height, pen: canvas.getContext("2d"), style: getComputedStyle(canvas) });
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
    const { from, to } = this.view, least = Math.max(1, (to - from) / this.width * (24 + 8 * grouped(Math.ceil(to)).length));
    const unit = 10 ** Math.floor(Math.log10(least)), step = [1, 2, 5, 10].find(factor => factor * unit >= least) * unit;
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

  axis(times) {
    let free = 0;
    for (const tick of this.ticks()) {
      const x = this.x(tick) + 4, label = grouped(tick), exact = times.describe(tick), time = exact.replace(/^after /, "~");
      if (x + this.pen.measureText(label).width > this.width) break;
      this.text(label, x, times.name ? 15 : 30, "text");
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

  /** Returns the labels of the top and the bottom of a numeric lane. */
  stream(stream) {
    const stretches = [...stream.stretches(this.view.from, this.view.to)], colour = stream.input ? "input" : "output";
    return stream.isBool ? this.bool(stretches, colour) : this.numeric(stretches, colour, stream.type.startsWith("Float"));
  }

  bool(stretches, colour) {
    this.use(colour, 0.6);
    this.bands(stretches, this.height - 7, 1);
    this.use(colour, 0.25);
    this.bands(stretches.filter(stretch => stretch.high > stretch.low), 6, this.height - 12);
    this.use(colour, 0.85);
    this.bands(stretches.filter(stretch => stretch.low), 6, this.height - 12);
  }

  numeric(stretches, colour, isFloat) {
    const { pen } = this, finite = stretches.filter(stretch => Number.isFinite(stretch.low));
    const low = finite.reduce((least, stretch) => Math.min(least, stretch.low), Infinity);
    const high = finite.reduce((greatest, stretch) => Math.max(greatest, stretch.high), -Infinity);
    const wide = this.x(this.view.from + 1) - this.x(this.view.from) >= 44, top = wide ? 18 : 8, bottom = this.height - 8;

    // Halves, since the difference of two doubles may overflow. Over many positions, rounding noise is not blown up to fill the lane.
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
    this.use("assertion", 0.55);
    this.bands(stretches.filter(stretch => !Number.isFinite(stretch.low)), 4, this.height - 8, 2);

    if (wide) {
      for (const { start, low: value, text } of stretches.filter(stretch => stretch.text)) {
        const isFinite = Number.isFinite(value), room = this.x(this.view.from + 1) - this.x(this.view.from) - 8;
        this.text(isFinite && pen.measureText(text).width > room ? brief(value) : text, Math.max(this.x(start), 0) + 5, (isFinite ? y(value) : bottom) - 5, "text");
      }
    }
    return wide || !finite.length ? [] : varies ? [brief(high), brief(low)] : [brief(high)];
  }
}
