// SPDX-License-Identifier: GPL-2.0-or-later
// The small charts: lengths, bottleneck and backlog.
/* global data, COLOURS, ALARM, INK, GRID, byId, append, format, formatShare, shorten, stepFor, measure,
   offerSvg */
/* exported getPlotArea, drawTimeAxis, writeLengths, writeBottleneck, drawBacklog */

/** @typedef {{left: number, top: number, width: number, height: number}} Area */

/** Where a chart over time has its plot. @type {(pen: Pen, left: number) => Area} */
const getPlotArea = (pen, left) => ({ left, top: 10, width: pen.width - left - 16, height: pen.height - 34 });

/** @type {(pen: Pen, area: Area, from: number, to: number) => void} */
function drawTimeAxis(pen, { left, top, width, height }, from, to) {
  // Zoomed in, the labels need more digits and more room.
  const digits = Math.max(4, Math.ceil(Math.log10(to / (to - from))) + 3);
  const step = stepFor(to - from, Math.max(2, width / (35 + 9 * digits)));
  for (let tick = Math.ceil(from / step); tick * step <= to * (1 + 1e-12); tick++) {
    const [x, text] = [left + (width * (tick * step - from)) / (to - from), format(tick * step, "s", digits)];
    pen.line([[x, top], [x, top + height]], GRID);
    pen.text(text, Math.min(x, pen.width - measure(text) / 2), top + height + 13, "middle");
  }
}

/** @type {(id: string, title: string, rows: {name: string, text: string, share: number, colour: string}[]) => void} */
function writeBarChart(id, title, rows) {
  for (const { name, text, share, colour } of rows) {
    const row = append(byId(id), "tr");
    append(row, "th", name);
    append(row, "td", text);
    Object.assign(append(append(row, "td"), "div").style, { width: `${100 * share}%`, background: colour });
  }
  offerSvg(id, title, (pen) => {
    const getWidth = (textOf) => Math.max(...rows.map((row) => measure(textOf(row)))) + 12;
    const textLeft = getWidth((row) => shorten(row.name, 24));
    const barLeft = textLeft + getWidth((row) => row.text);
    rows.forEach(({ name, text, share, colour }, i) => {
      const y = ((i + 0.5) * pen.height) / rows.length;
      pen.text(shorten(name, 24), 2, y, "start");
      pen.text(text, textLeft, y, "start");
      pen.box(barLeft, y - 7.5, share * Math.max(0, pen.width - barLeft), 15, colour);
    });
  });
}

function writeLengths() {
  const stages = data.stages.map(({ label, length }) => [label, length]);
  byId("stages").hidden = stages.length === 0;
  const lengths = [["TDMA", data.tdma], ["Upper model", data.upper], ...stages, ["Schedule", data.length],
    ["Simulated finish", data.simulation?.finish], ["Lower bound", data.bound]].filter(([, value]) => value != null);
  const longest = Math.max(...lengths.map(([, value]) => value));
  writeBarChart("lengths", "Lengths", lengths.map(([name, value]) =>
    ({ name, text: format(value, "s"), share: value / longest || 0, colour: name === "Schedule" ? COLOURS[0] : "#999999" })));
}

function writeBottleneck() {
  const nodes = data.routing?.bottleneck ?? [];
  byId("pressure").hidden = nodes.length === 0;
  byId("charts").classList.toggle("routed", nodes.length > 0);
  writeBarChart("bottleneck", "Bottleneck", nodes.map(({ name, share }) => ({ name, text: formatShare(share), share, colour: ALARM })));
}

/** @type {(pen: Pen) => void} */
function drawBacklog(pen) {
  const run = data.simulation;
  const area = getPlotArea(pen, 70);
  const end = Math.max(data.length, run?.planned ?? 0) || 1;
  const most = data.plannedBacklog[0] || 1;
  const toX = (time) => area.left + (time / end) * area.width;
  const toY = (bits) => area.top + (1 - bits / most) * area.height;
  drawTimeAxis(pen, area, 0, end);
  for (let bits = 0, step = stepFor(most, 4); bits <= most; bits += step) {
    pen.line([[toX(0), toY(bits)], [toX(end), toY(bits)]], GRID);
    pen.text(format(bits, "bit"), area.left - 6, toY(bits), "end");
  }
  const curves = [[data.routing ? "steady flow" : "planned", data.plannedBacklog, data.length, COLOURS[1], 4, []]];
  if (run?.backlog.length > 1) curves.push(["simulated", run.backlog, run.planned, INK, 1.5, [5, 4]]);
  // The key goes in the corner that the curve leaves free.
  const drainsLate = data.plannedBacklog[Math.ceil(0.7 * (data.plannedBacklog.length - 1))] > most / 2;
  const [keyX, keyY] = drainsLate ? [area.left + 10, area.top + area.height - 30] : [pen.width - 124, 22];
  curves.forEach(([name, samples, last, colour, weight, dashes], i) => {
    pen.line(samples.map((bits, s) => [toX((last * s) / (samples.length - 1)), toY(bits)]), colour, weight, { dashes });
    pen.line([[keyX, keyY + 18 * i], [keyX + 28, keyY + 18 * i]], colour, weight, { dashes });
    pen.text(name, keyX + 34, keyY + 18 * i, "start", INK, true);
  });
}
