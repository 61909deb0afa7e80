// Draws parts to scale in an SVG element, which the user can zoom and move. Positions are [y, z] in metres.
import { plateOf, words } from "./store.js";

const MARGIN = { left: 62, right: 46, top: 44, bottom: 48 };
const LABEL = { width: 28, height: 13, gap: 11 };
const SEAM = 5;

function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.flat().filter(Boolean));
  return made;
}

// From the back: large areas, small ones, stiffeners, openings, plates that stand only at some frames, and other lines.
function layer(part) {
  if (part.kind === "opening") return 2;
  if (part.areas?.length) return -part.size;
  return part.kind === "stiffener" ? 1 : part.view === "section" && part.frames.length ? 3 : 4;
}

export class Sheet {
  constructor(element, onChoose) {
    Object.assign(this, { element, onChoose, onHover: () => {}, scene: null, view: { zoom: 1, x: 0, y: 0 } });
    new ResizeObserver(() => this.draw()).observe(element);
    this.listen();
  }

  // `parts` are painted by `paint`, and `context` in grey behind them.
  show(scene) {
    this.scene = scene;
    this.draw();
  }

  fit() {
    this.view = { zoom: 1, x: 0, y: 0 };
    this.draw();
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!this.scene || !width) return;
    const { parts, context, paint } = this.scene;
    this.measure(width, height);
    const ordered = [...parts].sort((one, other) => layer(one) - layer(other));
    const behind = context.map((part) =>
      svg("path", { class: part.on === null ? "context" : "context thin", d: this.path(part, part.lines) }),
    );
    const seams = context.length ? [] : parts.filter((part) => part.away).map((part) => this.seams(part));
    const drawn = ordered.map((part) => this.part(part, paint(part)));
    this.element.replaceChildren(this.grid(width, height), ...drawn, ...behind, ...seams, ...this.labels());
  }

  measure(width, height) {
    const { parts, context, mirrored } = this.scene;
    const points = [...parts, ...context].flatMap((part) => [...(part.lines ?? []), ...(part.areas ?? [])].flat());
    const most = (value) => points.reduce((found, point) => Math.max(found, value(point)), -Infinity);
    const [right, top, bottom] = [most(([y]) => y), most(([, z]) => z), -most(([, z]) => -z)];
    const left = mirrored ? -right : 0;
    const room = [width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom];
    const fitting = Math.max(Math.min(room[0] / Math.max(right - left, 1), room[1] / Math.max(top - bottom, 1)), 0.01);
    const { zoom, x, y } = this.view;
    this.scale = fitting * zoom;
    this.origin = [
      (MARGIN.left + room[0] / 2 - (fitting * (left + right)) / 2) * zoom + x,
      (MARGIN.top + room[1] / 2 + (fitting * (top + bottom)) / 2) * zoom + y,
    ];
  }

  at([y, z], side = 1) {
    return [this.origin[0] + side * y * this.scale, this.origin[1] - z * this.scale];
  }

  // Port is 1, and is drawn on the right, as seen from forward.
  sides(part) {
    return part.side === "both" ? (this.scene.mirrored ? [1, -1] : [1]) : [part.side === "port" ? 1 : -1];
  }

  path(part, lines = [], end = "") {
    const line = (points, side) => `M${points.map((point) => this.at(point, side).map((value) => value.toFixed(1))).join("L")}${end}`;
    return this.sides(part).flatMap((side) => lines.map((points) => line(points, side))).join("");
  }

  part(part, { colour, stale }) {
    const lines = this.path(part, part.lines);
    // A stringer is seen from its edge, so its face plate must not hide it.
    const edgeOn = part.kind === "face_plate" && !plateOf(part).areas?.length;
    const classes = ["part", part.kind, edgeOn && "edge-on", stale && "old", part.key === this.scene.selected && "chosen"];
    return svg(
      "g",
      { class: classes.filter(Boolean).join(" "), style: `--colour: rgb(${colour})`, "data-part": part.key },
      part.areas?.length > 0 && svg("path", { class: "area", d: this.path(part, part.areas, "Z") }),
      lines && [svg("path", { class: "target", d: lines }), svg("path", { class: "line", d: lines })],
    );
  }

  // A tick across each edge of a strake.
  seams(part) {
    const line = part.lines[0];
    const ticks = [[line[0], line[1]], [line.at(-1), line.at(-2)]].map(([[y, z], [nextY, nextZ]]) => {
      const reach = SEAM / this.scale / Math.hypot(nextY - y, nextZ - z);
      const [across, up] = [(nextZ - z) * reach, (y - nextY) * reach];
      return [[y - across, z - up], [y + across, z + up]];
    });
    return svg("path", { class: "seam", d: this.path(part, ticks) });
  }

  // Each plate's number, where there is room. Failures get theirs first.
  labels() {
    const { parts, paint } = this.scene;
    const taken = [];
    const plates = parts.filter((part) => part.label && part.on === null).map((part) => ({ part, ...paint(part) }));
    return plates.sort((one, other) => Boolean(other.over) - Boolean(one.over)).flatMap(({ part, label, stale, over }) => {
      const side = this.sides(part)[0];
      const [across, up] = part.away ?? [0, 0];
      const [middleX, middleY] = this.at(part.label, side);
      const [x, y] = [middleX + side * across * (LABEL.gap + 7), middleY - up * LABEL.gap];
      if (!label || taken.some(([u, v]) => Math.abs(u - x) < LABEL.width && Math.abs(v - y) < LABEL.height)) return [];
      taken.push([x, y]);
      return svg("text", { x, y, class: stale ? "old" : over ? "over" : "" }, label);
    });
  }

  grid(width, height) {
    const step = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50].find((metres) => metres * this.scale > 55) ?? 100;
    const within = (from, to) => Array.from({ length: Math.floor(to / step) - Math.ceil(from / step) + 1 }, (_, i) => (Math.ceil(from / step) + i) * step);
    const [centre, base] = this.origin;
    const marks = [];
    for (const y of within((30 - centre) / this.scale, (width - 50 - centre) / this.scale)) {
      const [x] = this.at([y, 0]);
      marks.push(svg("path", { d: `M${x},0V${height - 20}` }), svg("text", { x, y: height - 11 }, `${+y.toFixed(1)}`));
    }
    for (const z of within((base - height + 30) / this.scale, (base - 28) / this.scale)) {
      const [, y] = this.at([0, z]);
      marks.push(svg("path", { d: `M28,${y}H${width}` }), svg("text", { x: 15, y }, `${+z.toFixed(1)}`));
    }
    marks.push(svg("text", { x: width - 22, y: height - 11 }, "y (m)"), svg("text", { x: 19, y: 12 }, "z (m)"));
    marks.push(svg("path", { class: "datum", d: `M${centre},20V${height - 20}` }), svg("text", { x: centre, y: 12 }, words.centreline));
    if (this.scene.draught) {
      const [, y] = this.at([0, this.scene.draught]);
      marks.push(svg("path", { class: "water", d: `M28,${y}H${width}` }), svg("text", { x: width - 10, y: y - 8 }, "d"));
    }
    return svg("g", { class: "grid" }, marks);
  }

  listen() {
    const { element } = this;
    const partAt = (event) => this.scene.parts.find((part) => part.key === event.target.closest(".part")?.dataset.part);
    let drag = null;
    element.addEventListener("pointerdown", (event) => {
      if (event.button === 0) drag = { x: event.clientX, y: event.clientY, view: { ...this.view }, part: partAt(event) };
    });
    element.addEventListener("pointerover", (event) => this.onHover(partAt(event)));
    element.addEventListener("pointerleave", () => this.onHover(null));
    addEventListener("pointermove", (event) => {
      if (!drag) return;
      const [x, y] = [event.clientX - drag.x, event.clientY - drag.y];
      drag.moved ||= Math.hypot(x, y) > 4;
      if (!drag.moved) return;
      Object.assign(this.view, { x: drag.view.x + x, y: drag.view.y + y });
      this.draw();
    });
    addEventListener("pointerup", () => {
      if (drag && !drag.moved) this.onChoose(drag.part);
      drag = null;
    });
    element.addEventListener("wheel", (event) => {
      event.preventDefault();
      const { left, top } = element.getBoundingClientRect();
      const zoom = Math.min(Math.max(this.view.zoom * Math.exp(-Math.sign(event.deltaY) / 6), 0.5), 60);
      const about = (pointer, shift) => pointer - ((pointer - shift) * zoom) / this.view.zoom;
      this.view = { zoom, x: about(event.clientX - left, this.view.x), y: about(event.clientY - top, this.view.y) };
      this.draw();
    }, { passive: false });
  }
}
