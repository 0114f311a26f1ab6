// The model in 3D, in plan and in elevation. Lengths are millimetres, square to the building.

const NEAR_GRID_LINE = 700;
const SMALL_CONNECTION = 500;

class View {
  constructor(index, elements, choose) {
    const [circular, connections] = [new Set(index.circular), new Set(index.connections)];
    Object.assign(this, { index, choose, canvas: find("#view canvas"), layer: tag("canvas"), prism: new Float64Array(12) });
    this.solids = Array.from(index.placed, (number, at) => {
      const element = elements[number];
      const [id, kind, level] = element ? [element.id, element.kind, element.level] : index.context[number - elements.length];
      const prism = index.prisms.slice(12 * at, 12 * at + 12);
      const halves = [3, 6, 9].map(k => Math.hypot(prism[k], prism[k + 1], prism[k + 2]) || 1);
      return { at, element, id, kind, level, prism, halves, round: circular.has(number), connection: connections.has(number) };
    });
    this.shades = new Uint8Array(this.solids.length);
    this.offerProjections();
    this.listen();
    fill(find("#legend"), {}, SHADES.map(({ label, colour, texture }) =>
      tag("span", {}, tag("i", { class: texture, style: `background-color: ${rgb(colour)}` }), label)));
    find("#legend").lastChild.append(", filtered");
    new ResizeObserver(() => this.redraw()).observe(this.canvas);
  }

  offerProjections() {
    const { levels, grid } = this.index, used = new Set(this.solids.map(solid => solid.level));
    const elevation = (name, axis, holds) => ({ name, axis, turn: axis ? 0 : Math.PI / 2, tilt: 0, holds });
    const plan = (name, holds) => ({ name, turn: 0, tilt: Math.PI / 2, holds });
    const flat = this.solids.every(solid => Math.abs(solid.prism[1]) < NEAR_GRID_LINE);
    const sets = {
      Model: [{ name: "3D", turn: 0.55, tilt: 0.42, orbits: true }, plan("From above"), elevation("From the front", 1), elevation("From the side", 0)],
      Plans: levels.filter(([name]) => used.has(name)).map(([name]) => plan(`Plan ${name}`, solid => solid.level === name)),
      Elevations: (flat ? [] : grid).map(([name, axis, at]) => elevation(`Elevation ${name}`, axis, solid => Math.abs(solid.prism[axis] - 1000 * at) < NEAR_GRID_LINE)),
    };
    const all = Object.values(sets).flat(), select = find("#projection");
    fill(select, { change: () => this.project(all[select.selectedIndex]) }, Object.entries(sets).map(([label, set]) =>
      set.length > 0 && tag("optgroup", { label }, set.map(({ name }) => tag("option", {}, name)))));
    select.selectedIndex = flat ? 2 : 0;
    this.project(all[select.selectedIndex]);
  }

  project(projection = this.projection) {
    Object.assign(this, { projection, turn: projection.turn, tilt: projection.tilt, zoom: 1, pan: [0, 0] });
    this.shown = this.solids.filter(projection.holds ?? (() => true));
    const [low, high] = this.bounds([[1, 0, 0], [0, 1, 0], [0, 0, 1]]);
    this.centre = low.map((value, k) => (value + high[k]) / 2);
    const [from, to] = this.bounds(this.axes());
    this.extent = [to[0] - from[0], to[1] - from[1]];
    find("#hint").textContent = `${projection.orbits ? "Drag to orbit, shift-drag" : "Drag"} to pan, scroll to zoom, click for the sheet`;
    this.labelled = null;
    this.redraw();
  }

  bounds(axes) {
    const low = [Infinity, Infinity, Infinity], high = [-Infinity, -Infinity, -Infinity];
    axes.forEach(([x, y, z], k) => {
      for (const { prism } of this.shown) {
        const along = at => x * prism[at] + y * prism[at + 1] + z * prism[at + 2];
        const reach = Math.abs(along(3)) + Math.abs(along(6)) + Math.abs(along(9));
        low[k] = Math.min(low[k], along(0) - reach);
        high[k] = Math.max(high[k], along(0) + reach);
      }
    });
    return [low, high];
  }

  // The screen's right, down and towards the eye, in the model.
  axes() {
    const [cos, sin, level, raised] = [Math.cos(this.turn), Math.sin(this.turn), Math.cos(this.tilt), Math.sin(this.tilt)];
    return [[cos, sin, 0], [sin * raised, -cos * raised, -level], [sin * level, -cos * level, raised]];
  }

  highlight(matching) {
    const lit = new Set(matching);
    for (const { at, element } of this.solids) this.shades[at] = lit.has(element) ? shadeOf(element.seen) : CONTEXT;
    this.labelled = null;
    this.redraw();
  }

  mark(element) {
    this.marked = this.solids.find(solid => solid.element === element);
    if (this.inSight) this.compose();
  }

  // While it moves, the model is drawn coarsely.
  redraw(moving = false) {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.settling);
    this.frame = requestAnimationFrame(() => this.draw(moving ? 1 : 2));
    if (moving) this.settling = setTimeout(() => this.redraw(), 160);
  }

  draw(density) {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!width || !height || matchMedia("print").matches) return;
    if (this.raster?.width !== width * density || this.raster.height !== height * density) this.raster = new Raster(width * density, height * density);
    const [marginX, marginY] = this.projection.orbits ? [40, 24] : [150, 84];
    const scale = this.zoom * Math.max(Math.min((width - marginX) / this.extent[0], (height - marginY) / this.extent[1]), 1e-6);
    Object.assign(this, { width, height, density, scale, matrix: this.axes().flat().map(value => value * scale) });
    this.raster.clear();
    for (const solid of this.shown) {
      const prism = this.onScreen(solid);
      if (solid.round && solid.halves[1] * scale > 2) this.raster.cylinder(solid.at, prism);
      else this.raster.box(solid.at, prism);
    }
    this.inSight = this.raster.paint(this.shades, density, Math.min(0.45, scale * 22 * density));
    Object.assign(this.layer, { width: this.raster.width, height: this.raster.height }).getContext("2d").putImageData(this.raster.image, 0, 0);
    this.compose();
  }

  point([x, y, z]) {
    const m = this.matrix, dx = x - this.centre[0], dy = y - this.centre[1], dz = z - this.centre[2];
    return [m[0] * dx + m[1] * dy + m[2] * dz + this.width / 2 + this.pan[0], m[3] * dx + m[4] * dy + m[5] * dz + this.height / 2 + this.pan[1], m[6] * dx + m[7] * dy + m[8] * dz];
  }

  // A connection lies inside its members, so it is drawn larger and nearer. What the filters leave out goes behind.
  onScreen({ at, prism, halves, connection, element }) {
    const { matrix: m, prism: out, density, scale } = this, faded = this.shades[at] === CONTEXT;
    const centre = this.point(prism);
    for (let k = 0; k < 3; k++) {
      out[k] = centre[k] * density;
      const half = halves[k] * scale, from = 3 + 3 * k;
      const grow = density * (connection && !faded ? Math.max(half + 60 * scale, 2) : Math.max(half, 0.5)) / half;
      for (let row = 0; row < 3; row++) out[from + row] = grow * (m[3 * row] * prism[from] + m[3 * row + 1] * prism[from + 1] + m[3 * row + 2] * prism[from + 2]);
    }
    if (connection && !faded && Math.max(...halves) < SMALL_CONNECTION) out[2] += SMALL_CONNECTION * scale * density;
    if (faded && (element || !this.projection.orbits)) out[2] -= 8 * density * scale * Math.max(...this.extent);
    return out;
  }

  compose() {
    const { canvas, width, height } = this, ratio = Math.max(devicePixelRatio, 2);
    const pen = Object.assign(canvas, { width: width * ratio, height: height * ratio }).getContext("2d");
    pen.scale(ratio, ratio);
    Object.assign(pen, { font: `10px ${getComputedStyle(canvas).fontFamily}`, textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    drawGrid(pen, this);
    pen.drawImage(this.layer, 0, 0, width, height);
    drawCompass(pen, this);
    this.labelled ??= this.shown.filter(solid => this.shades[solid.at] !== CONTEXT)
      .sort((a, b) => worseFirst(a.element.seen, b.element.seen) || b.connection - a.connection);
    if (this.marked && (this.projection.holds?.(this.marked) ?? true)) drawSelection(pen, this, this.marked);
    drawLabels(pen, this);
  }

  // The solid under the pointer or, since members can be hairlines, one within a few pixels.
  pick({ offsetX, offsetY }) {
    for (const [x, y] of this.raster ? [[0, 0], [2, 0], [-2, 0], [0, 2], [0, -2], [3, 3], [-3, -3], [3, -3], [-3, 3]] : []) {
      const owner = this.raster.ownerAt((offsetX + x) * this.density, (offsetY + y) * this.density);
      if (owner >= 0) return this.solids[owner];
    }
  }

  move(x, y, pans) {
    if (pans || !this.projection.orbits) {
      this.pan = [this.pan[0] + x, this.pan[1] + y];
    } else {
      this.turn -= x / 150;
      this.tilt = Math.max(-1.55, Math.min(1.55, this.tilt + y / 150));
    }
    this.redraw(true);
  }

  magnify(factor, about = [0, 0]) {
    factor = Math.max(0.3, Math.min(200, this.zoom * factor)) / this.zoom;
    this.zoom *= factor;
    this.pan = this.pan.map((value, k) => about[k] + (value - about[k]) * factor);
    this.redraw(true);
  }

  describe(event) {
    const solid = this.pick(event), tip = find("#tip"), seen = solid?.element?.seen;
    this.canvas.style.cursor = seen ? "pointer" : "grab";
    tip.hidden = !solid;
    if (!solid) return;
    tip.replaceChildren(tag("b", {}, solid.id), ` ${solid.kind}`, tag("div", {}, seen ? [badge(seen.status), ` ${seen.ratio} ${seen.check}`] : "not checked"));
    tip.style.left = `${Math.max(0, Math.min(event.offsetX + 14, this.width - 260))}px`;
    tip.style.top = `${event.offsetY + (event.offsetY > this.height - 70 ? -56 : 14)}px`;
  }

  listen() {
    let drag = null;
    fill(this.canvas, {
      pointerdown: event => {
        drag = { x: event.clientX, y: event.clientY, moved: false };
        this.canvas.setPointerCapture(event.pointerId);
      },
      pointermove: event => {
        if (!drag) return this.describe(event);
        const x = event.clientX - drag.x, y = event.clientY - drag.y;
        if (!drag.moved && Math.hypot(x, y) < 4) return;
        drag = { x: event.clientX, y: event.clientY, moved: true };
        find("#tip").hidden = true;
        this.move(x, y, event.shiftKey || event.buttons > 1);
      },
      pointerup: event => {
        const element = drag && !drag.moved && this.pick(event)?.element;
        drag = null;
        if (element) this.choose(element);
      },
      pointercancel: () => (drag = null),
      pointerleave: () => (find("#tip").hidden = true),
      contextmenu: event => event.preventDefault(),
      wheel: event => {
        // Until the whole view is on the screen, the wheel scrolls the page.
        if (find("#elements").getBoundingClientRect().top > 60 && !event.ctrlKey && document.activeElement !== this.canvas) return;
        event.preventDefault();
        this.magnify(Math.exp(-Math.max(-150, Math.min(150, event.deltaY)) / 500), [event.offsetX - this.width / 2, event.offsetY - this.height / 2]);
      },
      keydown: event => {
        const step = { ArrowLeft: [-25, 0], ArrowRight: [25, 0], ArrowUp: [0, -25], ArrowDown: [0, 25] }[event.key];
        const factor = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
        if (event.ctrlKey || event.metaKey || event.altKey) return;
        if (step) this.move(...step, event.shiftKey);
        else if (factor) this.magnify(factor);
        else if (event.key === "Home") this.project();
        else return;
        event.preventDefault();
      },
    }, []);
    find("#fit").onclick = () => this.project();
    for (const button of document.querySelectorAll("[data-zoom]")) button.onclick = () => this.magnify(Number(button.dataset.zoom));
  }
}
