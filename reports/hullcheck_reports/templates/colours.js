// The colours of utilisation, thickness and steel, as red, green and blue, and their legend.
const RAMP = [[235, 244, 248], [150, 205, 215], [70, 150, 195], [35, 85, 155], [20, 30, 85]];
const [FAILED, GREY] = [[225, 40, 25], [205, 200, 192]];
const STEELS = [[112, 128, 144], [31, 119, 200], [230, 140, 30], [46, 150, 80], [140, 75, 175], [150, 100, 70]];

function ramp(share, colours = RAMP) {
  const place = Math.min(Math.max(share, 0), 0.9999) * (colours.length - 1);
  const [low, high] = colours.slice(Math.floor(place));
  return low.map((part, i) => part + (high[i] - part) * (place % 1));
}

const swatch = (colour) => Object.assign(make("span", "", "swatch"), { style: `background: rgb(${colour})` });

function gradient(colours) {
  const style = `background: linear-gradient(to right, ${colours.map((colour) => `rgb(${colour})`)})`;
  return Object.assign(make("span", "", "swatch scale"), { style });
}

// A scale has `colour(value)`, and the parts of its `legend`. A value that is not a number is grey.
function utilisationScale(words, colours = RAMP) {
  return {
    colour: (value) => (Number.isNaN(value) ? GREY : value > 1 ? FAILED : ramp(value, colours)),
    legend: [`${words.utilisation} 0`, gradient(colours), "1", swatch(FAILED), "> 1", swatch(GREY), words.not_checked],
  };
}

function thicknessScale(words, values, colours = RAMP) {
  const known = [...new Set(values)].filter((value) => value > 0);
  const [least, most] = known.length ? [Math.min(...known), Math.max(...known)] : [0, 0];
  return {
    colour: (value) => (value > 0 ? ramp(most > least ? (value - least) / (most - least) : 0.5, colours) : GREY),
    legend: [`${words.thickness} ${+least.toFixed(1)}`, gradient(colours), `${+most.toFixed(1)} mm`],
  };
}

function steelScale(words, values) {
  const grades = [...new Set(values)].filter((value) => value > 0).sort((one, other) => one - other);
  // The usual steels have the same colours in every drawing.
  const order = [...new Set([235, 315, 355, 390, ...grades])];
  const colour = (value) => STEELS[order.indexOf(value) % STEELS.length] ?? GREY;
  return { colour, legend: [words.yield_stress, ...grades.flatMap((grade) => [swatch(colour(grade)), `${+grade.toFixed(1)} N/mm²`])] };
}
