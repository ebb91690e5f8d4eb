
// A figure's tracks and controls. Users' text only ever becomes textContent or a title.

const MOST_TRACKS = 80;

function element(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

/** The rows or the deadlines of a timed run, drawn as notices are. */
function marksAt(message, steps) {
  return new Notices({ message, kind: "muted", steps: steps.flatMap(step => [step, 0]), counts: steps.map(() => 1) });
}

class Plot {
  constructor(figure) {
    const data = JSON.parse(figure.querySelector("script").textContent);
    const isTimed = data.stepCount !== undefined;
    this.axis = isTimed ? new TimeAxis(data) : new PositionAxis(data);
    this.length = this.axis.length;
    this.focus = data.focus;
    this.streams = data.streams.map(stream => isTimed ? new TimedStream(stream, this.axis.end) : new Stream(stream, data.known));
    this.steps = ["rows", "deadlines"].filter(name => data[name]?.length).map(name => marksAt(name, data[name]));
    this.notices = data.notices.map(notices => new Notices(notices));
    this.view = { from: 0, to: this.length };
    this.addTools(element(figure, "div", { className: "tools" }));
    this.area = element(figure, "div", { className: "tracks" });
    this.footnote = element(figure, "p", { className: "note" });
    this.listen();
    this.addTracks();
    new ResizeObserver(() => this.draw()).observe(figure);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.draw());
  }

  addTools(tools) {
    const button = (textContent, title, onclick) => element(tools, "button", { textContent, title, onclick });
    const canZoom = this.axis.isTimed || this.length > 8;
    if (canZoom) {
      button("+", "Zoom in", () => this.zoom(0.5));
      button("−", "Zoom out", () => this.zoom(2));
      button("All", "Show the whole trace", () => this.show(0, this.length));
    }
    if (this.focus < 0 && this.notices.length) {
      button("‹", "Previous notice", () => this.jump(-1));
      button("Next notice ›", "Next notice", () => this.jump(1));
    }
    if (this.streams.length > 8) {
      this.filter = element(tools, "input", { type: "search", placeholder: "Filter streams", ariaLabel: "Filter streams", oninput: () => this.addTracks() });
    }
    if (this.streams.some(stream => !stream.relevant)) {
      const label = element(tools, "label");
      this.showAll = element(label, "input", { type: "checkbox", onchange: () => this.addTracks() });
      label.append("All streams");
    }
    if (canZoom) element(tools, "span", { className: "note", textContent: "Drag to zoom · Shift-drag to pan · Double-click for all" });
  }

  addTracks() {
    const words = (this.filter?.value ?? "").toLowerCase().split(/[\s,]+/).filter(Boolean);
    const wanted = this.streams.filter(stream => words.length ? words.some(word => stream.name.toLowerCase().includes(word)) : stream.relevant || this.showAll?.checked);
    this.area.replaceChildren();
    this.tracks = [];
    this.ruler = this.addTrack("axis", this.axis.name, "", this.axis, painter => painter.scale());
    for (const notices of [...this.steps, ...this.notices.slice(0, MOST_TRACKS)]) {
      this.addTrack("notice " + notices.kind, notices.message, notices.message, notices, painter => painter.notices(notices));
    }
    for (const stream of wanted.slice(0, MOST_TRACKS)) {
      const title = `${stream.input ? "input" : "output"} ${stream.name}: ${stream.type}`;
      this.addTrack(stream.isBool ? "bool" : "numeric", stream.name, title, stream, painter => painter.stream(stream));
    }
    const bucket = wanted.reduce((widest, stream) => Math.max(widest, stream.bucket), 0);
    this.footnote.textContent = [
      wanted.length > MOST_TRACKS && `Showing ${MOST_TRACKS} of ${grouped(wanted.length)} streams: filter to see the others.`,
      this.notices.length > MOST_TRACKS && `Showing ${MOST_TRACKS} of ${grouped(this.notices.length)} kinds of notice.`,
      this.axis.isTimed && "Each dot is a value. Until the next one, the line and the number in brackets show it as the latest.",
      bucket > 1 && `Busy streams show the least and greatest value of every ${this.axis.span(bucket)}, and every value around the first notices.`,
    ].filter(Boolean).join(" ");
    this.cursor = element(this.area, "div", { className: "cursor", hidden: true });
    this.selection = element(this.area, "div", { className: "selection", hidden: true });
    this.draw();
  }

  addTrack(kind, text, title, data, paint) {
    const row = element(this.area, "div", { className: "track " + kind }), label = element(row, "div", { className: "label", title });
    const name = element(label, "span", { className: "name", textContent: text });
    const track = { name, value: element(label, "span", { className: "value" }), scale: element(label, "span", { className: "scale" }), canvas: element(row, "canvas"), data, paint };
    this.tracks.push(track);
    return track;
  }

  draw() {
    const { from, to } = this.view;

    // A notice that is nearly always on would tint everything, and so say nothing.
    const highlights = this.focus >= 0
      ? [{ kind: "assertion", stretches: [{ start: this.focus, end: this.focus + 1 }] }]
      : this.notices.map(notices => ({ kind: notices.kind, stretches: [...notices.stretches(from, to)] }))
        .filter(({ stretches }) => stretches.length <= 60 && stretches.reduce((sum, { start, end }) => sum + Math.min(end, to) - Math.max(start, from), 0) < (to - from) * 0.6);
    for (const track of this.tracks) {
      const painter = new Painter(track.canvas, this.view, this.axis);
      if (painter.width === 0) return;
      painter.background(highlights);
      track.scale.replaceChildren();
      for (const textContent of track.paint(painter) ?? []) element(track.scale, "span", { textContent });
    }
    this.point(this.pinned ?? this.focus);
  }

  /** Shows the values at a position; -1 for none. */
  point(position) {
    const isShown = position >= Math.floor(this.view.from) && position < this.view.to;
    for (const track of this.tracks) track.value.textContent = track.value.title = isShown ? track.data.describe(position) : "";
    this.ruler.name.textContent = isShown ? `${this.axis.name} ${this.axis.label(position)}` : this.axis.name;
    if (this.axis.timeName) this.ruler.value.prepend(this.axis.timeName + " ");
    this.cursor.hidden = !isShown || position === this.focus;
    this.cursor.style.left = this.pixelOf(position + 0.5) + "px";
  }

  show(from, to) {
    const span = Math.min(this.length, Math.max(to - from, this.axis.leastSpan));
    from = Math.max(0, Math.min(this.length - span, (from + to - span) / 2));
    this.view = { from, to: from + span };
    this.draw();
  }

  zoom(factor, centre = (this.view.from + this.view.to) / 2) {
    this.show(centre - (centre - this.view.from) * factor, centre + (this.view.to - centre) * factor);
  }

  goTo(position) {
    this.pinned = position;
    this.show(position - this.axis.reach, position + this.axis.reach + 1);
  }

  jump(direction) {
    const here = this.pinned ?? (direction > 0 ? this.view.from - 1 : this.view.to);
    const next = stops => stops[direction > 0 ? indexAt(stops, here) + 1 : indexAt(stops, here - 1)];
    const nearest = this.notices.map(notices => next(this.axis.stops(notices))).filter(Number.isFinite);
    if (nearest.length) this.goTo(nearest.reduce((a, b) => (a - b) * direction < 0 ? a : b));
  }

  pixelOf(position) {
    const { left, width } = this.ruler.canvas.getBoundingClientRect(), share = (position - this.view.from) / (this.view.to - this.view.from);
    return left - this.area.getBoundingClientRect().left + Math.max(0, Math.min(1, share)) * width;
  }

  positionOf(event) {
    const { left, width } = this.ruler.canvas.getBoundingClientRect();
    return this.view.from + Math.max(0, Math.min(0.999999, (event.clientX - left) / width)) * (this.view.to - this.view.from);
  }

  /** Where a pixel covers many positions, the pointer snaps to a notice or an extreme within it. */
  snap(event) {
    const position = this.positionOf(event), pixels = this.axis.isTimed ? 5 : 2;
    const reach = pixels * (this.view.to - this.view.from) / this.ruler.canvas.clientWidth;
    const data = this.tracks.find(track => track.canvas === event.target)?.data;
    const near = reach > 2 && data?.stretches ? [...data.stretches(position - reach, position + reach)] : [];
    const starts = near.filter(stretch => stretch.start >= position - reach && (stretch.text || stretch.count));
    const middle = starts.map(stretch => stretch.low).sort((a, b) => a - b)[starts.length >> 1];
    const distance = ({ low }) => Number.isFinite(low) ? Math.abs(low - middle) : Infinity;
    return starts.length ? starts.reduce((a, b) => distance(b) > distance(a) ? b : a).start : Math.floor(position);
  }

  listen() {
    const { area } = this;
    let drag;
    area.onpointerdown = event => {
      if (event.button !== 0 || event.target.tagName !== "CANVAS") return;
      drag = { start: this.positionOf(event), x: event.clientX, pans: event.shiftKey, click: this.snap(event) };
      if (event.isTrusted) area.setPointerCapture(event.pointerId);
    };
    area.onpointermove = event => {
      const position = this.positionOf(event);
      if (drag?.pans) return this.show(this.view.from + drag.start - position, this.view.to + drag.start - position);
      if (drag) {
        const [left, right] = [this.pixelOf(drag.start), this.pixelOf(position)].sort((a, b) => a - b);
        Object.assign(this.selection.style, { left: left + "px", width: right - left + "px" });
        this.selection.hidden = false;
      }
      this.point(this.snap(event));
    };
    area.onpointerup = area.onpointercancel = event => {
      if (drag && !drag.pans && event.type === "pointerup") {
        const position = this.positionOf(event);
        if (Math.abs(event.clientX - drag.x) > 4) this.show(Math.min(drag.start, position), Math.max(drag.start, position));
        else this.point(this.pinned = drag.click);
      }
      this.selection.hidden = true;
      drag = undefined;
    };
    area.onpointerleave = () => this.point(this.pinned ?? this.focus);
    area.ondblclick = () => this.show(0, this.length);
    area.addEventListener("wheel", event => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoom(Math.exp(Math.max(-0.5, Math.min(0.5, event.deltaY / 100))), this.positionOf(event));
    }, { passive: false });
  }
}

const plots = [...document.querySelectorAll(".plot")].map(figure => new Plot(figure));

for (const button of document.querySelectorAll("[data-position]")) {
  button.onclick = () => plots[0].goTo(Number(button.dataset.position));
}

for (const source of document.querySelectorAll(".source")) {
  const mark = source.querySelector("mark.error, mark.assertion") ?? source.querySelector("mark");
  if (mark && mark.offsetTop > source.clientHeight * 0.8) source.scrollTop = mark.offsetTop - source.clientHeight / 2;
}
