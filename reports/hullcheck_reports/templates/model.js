// The finite element model: rotate it, choose a case and a member, and click an element.
// `onPick` is told the number of a clicked element's part, and `hues` replace the ramp of colours.
// `show(models)` keeps the view and the choices.
function modelViewer(words, onPick = () => {}, hues = RAMP) {
  const NOT_CHECKED = 65535;
  const START = { turn: -0.65, tilt: 0.45, zoom: 1, x: 0, y: 0 };
  const canvas = byId("model-canvas");
  const context = canvas.getContext("2d");
  const [source, field, loadCase, member, assessed, half] = ["source", "field", "case", "member", "assessed", "half"].map((name) =>
    byId(`model-${name}`),
  );
  let models, raster, model, shown, values, colours, box, points;
  let [view, picked, drag, pending] = [{ ...START }, -1, null, false];

  function unpack(text, Kind) {
    const characters = atob(text);
    const bytes = new Uint8Array(characters.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
    return new Kind(bytes.buffer);
  }

  function offer(select, names) {
    const chosen = select.value;
    select.replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
  }

  const cornersOf = (plate) => model.corners.subarray(4 * plate, 4 * plate + (model.corners[4 * plate + 3] < 0 ? 3 : 4));

  function load() {
    const packed = models[source.selectedIndex];
    const kinds = { nodes: Float32Array, corners: Int32Array, ids: Float64Array, member: Uint8Array,
      assessed: Uint8Array, thickness: Float32Array, yield_stress: Float32Array, part: Int32Array };
    model = { ...packed, criteria: packed.criteria.map((each) => ({ ...each, thousandths: unpack(each.thousandths, Uint16Array) })) };
    for (const [name, Kind] of Object.entries(kinds)) model[name] = unpack(packed[name], Kind);
    // The live page adds `byPart`: a title, and the utilisation of each part in its worst case.
    if (model.byPart) model.criteria.push(model.byPart);
    offer(field, [...model.criteria.map((each) => each.title), words.thickness, words.yield_stress]);
    offer(loadCase, [words.worst, ...model.cases]);
    offer(member, [words.all, ...model.members]);
    picked = -1;
    choose();
  }

  // A plate's utilisation in the chosen case, or in its worst, and the number of that case.
  function utilisation(criterion, plate) {
    if (criterion.parts) return [criterion.parts[model.part[plate]] ?? NaN, -1];
    const chosen = loadCase.selectedIndex - 1;
    let [worst, inCase] = [NaN, -1];
    for (let each = Math.max(chosen, 0); each <= (chosen < 0 ? model.cases.length - 1 : chosen); each++) {
      const stored = criterion.thousandths[each * model.ids.length + plate];
      if (stored !== NOT_CHECKED && !(stored <= worst)) [worst, inCase] = [stored, each];
    }
    return [worst / 1000, inCase];
  }

  // Level plates are lit fully and upright ones a little less, so that corners show.
  function lightOn(plate) {
    const corners = cornersOf(plate);
    const spread = (axis) => corners.some((node) => Math.abs(model.nodes[3 * node + axis] - model.nodes[3 * corners[0] + axis]) > 1e-3);
    return !spread(2) ? 1 : !spread(0) ? 0.84 : 0.93;
  }

  function choose() {
    const criterion = model.criteria[field.selectedIndex];
    shown = [...model.ids.keys()].filter(
      (plate) => (!member.selectedIndex || model.member[plate] === member.selectedIndex - 1) && (!assessed.checked || model.assessed[plate]),
    );
    if (half.checked) shown = shown.filter((plate) => cornersOf(plate).every((node) => model.nodes[3 * node + 1] > -1e-3));
    const steel = field.selectedIndex > model.criteria.length;
    values = steel ? model.yield_stress : model.thickness;
    if (criterion) values = Float64Array.from(model.ids, (_, plate) => utilisation(criterion, plate)[0]);
    const sizes = shown.map((plate) => values[plate]);
    const scale = criterion ? utilisationScale(words, hues) : (steel ? steelScale : thicknessScale)(words, sizes, hues);
    colours = new Uint8Array(3 * model.ids.length);
    box = { low: [Infinity, Infinity, Infinity], high: [-Infinity, -Infinity, -Infinity] };
    for (const plate of shown) {
      const light = lightOn(plate);
      colours.set(scale.colour(values[plate]).map((part) => part * light), 3 * plate);
      for (const node of cornersOf(plate)) {
        for (let axis = 0; axis < 3; axis++) {
          box.low[axis] = Math.min(box.low[axis], model.nodes[3 * node + axis]);
          box.high[axis] = Math.max(box.high[axis], model.nodes[3 * node + axis]);
        }
      }
    }
    byId("model-legend").replaceChildren(...scale.legend);
    read();
    draw();
  }

  // Ship axes to the canvas: to the right, downwards, and towards the eye.
  function turned(x, y, z) {
    const away = x * Math.sin(view.turn) + y * Math.cos(view.turn);
    const [sine, cosine] = [Math.sin(view.tilt), Math.cos(view.tilt)];
    return [x * Math.cos(view.turn) - y * Math.sin(view.turn), -z * cosine - away * sine, z * sine - away * cosine];
  }

  function project() {
    const centre = box.low.map((low, axis) => (low + box.high[axis]) / 2);
    const scale = (1.15 * view.zoom * canvas.height) / Math.hypot(...box.high.map((high, axis) => high - box.low[axis]));
    const axes = [turned(scale, 0, 0), turned(0, scale, 0), turned(0, 0, scale)];
    const origin = [canvas.width / 2 + view.x, canvas.height / 2 + view.y, 0];
    points = new Float32Array(model.nodes.length);
    for (let node = 0; node < points.length; node += 3) {
      for (let to = 0; to < 3; to++) {
        let sum = origin[to];
        for (let from = 0; from < 3; from++) sum += axes[from][to] * (model.nodes[node + from] - centre[from]);
        points[node + to] = sum;
      }
    }
  }

  function draw() {
    if (raster?.width !== canvas.width || raster.height !== canvas.height) raster = new Raster(canvas.width, canvas.height);
    project();
    raster.clear();
    for (const plate of shown) {
      const corners = cornersOf(plate);
      raster.triangle(points, corners[0], corners[1], corners[2], plate);
      if (corners.length === 4) raster.triangle(points, corners[0], corners[2], corners[3], plate);
    }
    raster.paint(context, colours);
    drawAxes();
    if (shown.includes(picked)) ring(picked);
  }

  function drawAxes() {
    Object.assign(context, { strokeStyle: "#14202b", lineWidth: 1.5, font: "16px sans-serif", textAlign: "center" });
    for (const [name, axis] of Object.entries({ x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] })) {
      const [x, y] = turned(...axis);
      context.stroke(new Path2D(`M 60 ${canvas.height - 60} l ${36 * x} ${36 * y}`));
      context.fillText(name, 60 + 47 * x, canvas.height - 55 + 47 * y);
    }
  }

  function ring(plate) {
    const corners = cornersOf(plate);
    const [x, y] = [0, 1].map((axis) => corners.reduce((sum, node) => sum + points[3 * node + axis], 0) / corners.length);
    const circle = new Path2D();
    circle.arc(x, y, 13, 0, 2 * Math.PI);
    for (const [strokeStyle, lineWidth] of [["white", 5], ["black", 2]]) {
      Object.assign(context, { strokeStyle, lineWidth }).stroke(circle);
    }
  }

  function read() {
    if (picked < 0) return byId("model-readout").replaceChildren(words.help);
    const sizes = [[words.thickness, model.thickness[picked], "mm"], [words.yield_stress, model.yield_stress[picked], "N/mm²"]];
    const facts = sizes.filter(([, size]) => size > 0).map(([name, size, unit]) => `${name} ${+size.toFixed(1)} ${unit}`);
    const lines = model.criteria.map((criterion) => {
      const [value, inCase] = utilisation(criterion, picked);
      const where = inCase < 0 ? "" : ` (${model.cases[inCase]})`;
      const text = Number.isNaN(value) ? words.not_checked : `${words.utilisation} ${value.toFixed(3)}${where}`;
      return make("div", `${criterion.title}: ${text}`, value > 1 ? "standing fail" : "");
    });
    const title = [`${words.element} ${model.ids[picked]}`, model.members[model.member[picked]], ...facts];
    byId("model-readout").replaceChildren(make("b", title.join(" · ")), ...lines);
  }

  function pick(plate) {
    picked = plate;
    onPick(model.part[plate] ?? -1);
    read();
    draw();
  }

  function move(change) {
    Object.assign(view, change);
    if (pending) return;
    pending = true;
    setTimeout(() => {
      pending = false;
      draw();
    });
  }

  function onCanvas(event) {
    const frame = canvas.getBoundingClientRect();
    const scale = canvas.width / frame.width;
    return [(event.clientX - frame.left) * scale, (event.clientY - frame.top) * scale];
  }

  canvas.addEventListener("pointerdown", (event) => (drag = { from: onCanvas(event), view: { ...view }, moved: false }));
  window.addEventListener("pointermove", (event) => {
    if (!drag) return;
    const [x, y] = onCanvas(event).map((now, axis) => now - drag.from[axis]);
    drag.moved ||= Math.hypot(x, y) > 4;
    if (!drag.moved) return;
    if (event.shiftKey) move({ x: drag.view.x + x, y: drag.view.y + y });
    else move({ turn: drag.view.turn + x / 180, tilt: drag.view.tilt + y / 180 });
  });
  window.addEventListener("pointerup", (event) => {
    const [x, y] = onCanvas(event).map(Math.floor);
    if (drag && !drag.moved) pick(raster.plate[y * canvas.width + x] ?? -1);
    drag = null;
  });
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const factor = event.deltaY < 0 ? 1.15 : 1 / 1.15;
    const [x, y] = onCanvas(event);
    const about = (pointer, shift) => pointer - (pointer - shift) * factor;
    move({ zoom: view.zoom * factor, x: about(x - canvas.width / 2, view.x), y: about(y - canvas.height / 2, view.y) });
  }, { passive: false });
  canvas.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (!step) return;
    event.preventDefault();
    move({ turn: view.turn + step[0] / 10, tilt: view.tilt + step[1] / 10 });
  });
  byId("model-reset").addEventListener("click", () => move(START));
  byId("model-worst").addEventListener("click", () => {
    const rated = shown.filter((plate) => !Number.isNaN(values[plate]));
    pick(rated.reduce((worst, plate) => (worst < 0 || values[plate] > values[worst] ? plate : worst), -1));
  });
  source.addEventListener("change", load);
  for (const control of [field, loadCase, member, assessed, half]) control.addEventListener("change", choose);

  function show(given) {
    models = given;
    offer(source, models.map((each) => each.name));
    source.parentElement.hidden = models.length === 1;
    load();
  }

  return { show, draw: () => model && draw() };
}
