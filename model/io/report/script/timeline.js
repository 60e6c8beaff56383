// SPDX-License-Identifier: GPL-2.0-or-later
// The timeline: a row for each link, and a bar for each transmission.
/* global data, links, bars, radio, COLOURS, INK, isClustered, marksCostly, colourOf, shorten, nameOf,
   compareNames, measure, Figure, listLinkKeys, limitKeys, Span, makeZoomable, getPlotArea, drawTimeAxis */
/* exported makeTimeline */

const LABEL_HEIGHT = 13;
const TALLEST_ROW = 26;
/** Of the time in view, for each press of an arrow key. */
const MOMENT_STEP = 1 / 200;

/** Beyond the list, hues a golden angle apart. @type {(channel: number) => string} */
const colourOfChannel = (channel) => COLOURS[channel] ?? `hsl(${(137.5 * channel) % 360}, 60%, ${channel % 2 ? 35 : 55}%)`;
/** The fraction of its row that a bar fills. @type {(level: number) => number} */
const heightOfLevel = (level) => (level > 0 ? 1 - (0.6 * level) / (radio.levels.length - 1) : 1);

/** For the colours and heights in use. @type {() => Key[]} */
function listTimelineKeys() {
  const listUsed = (column, keyOf) => limitKeys([...new Set(bars.map((bar) => bar[column] ?? 0))].sort((a, b) => a - b).map(keyOf));
  const keyOfLevel = (level) => ["▁▂▃▄▅▆▇█"[Math.round(7 * heightOfLevel(level))], "#999999", `${radio.levels[level]} dBm`];
  const linkKeys = marksCostly || isClustered ? listLinkKeys(() => "■") : [];
  return [
    ...(radio.channels > 1 ? listUsed(5, (channel) => ["■", colourOfChannel(channel), `channel ${channel}`]) : linkKeys),
    ...(radio.levels.length > 0 ? listUsed(4, keyOfLevel) : []),
  ];
}

/** @type {(getMoment: () => number, setMoment: (time: number) => void) => Figure} */
function makeTimeline(getMoment, setMoment) {
  const [x, y] = [new Span(), new Span()];
  const end = data.length || 1;
  const toX = (time) => x.toPixel(time / end);
  // Rows are named by their sender, unless some node sends on several.
  const namesBothEnds = new Set(links.map((link) => link.tx.name)).size < links.length;
  const compare = (a, b) => a.cluster - b.cluster || (namesBothEnds && compareNames(a.tx.name, b.tx.name)) || b.rate - a.rate;
  const order = links.map((_, i) => i).sort((a, b) => compare(links[a], links[b]));
  const rowOf = new Uint32Array(links.length);
  order.forEach((link, row) => (rowOf[link] = row));

  const drawBars = (pen, area, rowHeight) => {
    const slotWidth = toX(radio.slot) - toX(0);
    const right = area.left + area.width;
    const full = Math.max(0.85 * Math.min(rowHeight, 2 * TALLEST_ROW), 0.3);
    for (const [link, start, duration, , level = 0, channel = 0] of bars) {
      const [left, middle] = [Math.max(toX(start), area.left), y.toPixel((rowOf[link] + 0.5) / links.length)];
      const [wide, high] = [Math.min(toX(start + duration), right) - left, full * heightOfLevel(level)];
      if (wide < 0 || middle + high < area.top || middle - high > area.top + area.height) continue;
      // A bar that is too small to see either way is drawn as a dot.
      const drawn = wide < 1 ? Math.max(high, 1) : high;
      pen.box(left, middle - drawn / 2, Math.max(wide + 0.3, 1), drawn, radio.channels > 1 ? colourOfChannel(channel) : colourOf(links[link]));
      // The number repeats the colour for print.
      if (radio.channels > 1 && wide > 16 && high > 10) pen.text(`${channel}`, left + Math.min(wide, slotWidth > 16 ? slotWidth : wide) / 2, middle, "middle", "#ffffff");
    }
    for (let slot = Math.ceil((x.start * end) / radio.slot); slotWidth > 5 && toX(slot * radio.slot) < right; slot++) {
      pen.line([area.top, area.top + area.height].map((v) => [toX(slot * radio.slot), v]), "#ffffff", 1, { opacity: 0.55 });
    }
  };

  const draw = (pen) => {
    const letters = Math.round(pen.width / (namesBothEnds ? 70 : 42));
    const names = order.map((i) => (namesBothEnds ? nameOf(links[i], letters) : shorten(links[i].tx.name, letters)));
    const longest = [...names].sort((a, b) => b.length - a.length).slice(0, 50);
    const area = getPlotArea(pen, Math.round(Math.max(10, ...longest.map(measure))) + 10);
    Object.assign(x, { offset: area.left, pixels: area.width, mostZoom: 1e4 });
    Object.assign(y, { offset: area.top, pixels: area.height, mostZoom: Math.max(1, (TALLEST_ROW * links.length) / area.height) });
    drawTimeAxis(pen, area, x.start * end, (x.start + x.size) * end);
    const rowHeight = area.height / y.size / links.length;
    for (let row = 0; row < links.length; row += Math.ceil(LABEL_HEIGHT / rowHeight)) {
      const middle = y.toPixel((row + 0.5) / links.length);
      if (middle >= area.top && middle <= area.top + area.height) pen.text(names[row], area.left - 6, middle, "end");
    }
    pen.clip(area, () => drawBars(pen, area, rowHeight));
    return () => {
      const at = toX(getMoment());
      if (at >= area.left && at <= area.left + area.width) pen.line([[at, 0], [at, area.top + area.height]], INK, 1.5);
    };
  };

  const figure = new Figure("timeline", "Schedule", draw, listTimelineKeys());
  const pointAt = (share) => setMoment(end * Math.max(x.start, Math.min(share, x.start + x.size)));
  for (const type of ["pointermove", "pointerdown"]) figure.canvas.addEventListener(type, (event) => pointAt(x.toShare(event.offsetX)));
  // Before the zoom's own listener, which then pans only with Shift or at the edge of the view.
  figure.canvas.addEventListener("keydown", (event) => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction || event.shiftKey || event.altKey) return;
    const share = getMoment() / end + direction * MOMENT_STEP * x.size;
    pointAt(share);
    if (share >= x.start && share <= x.start + x.size) event.preventDefault();
  });
  makeZoomable(figure, x, y, [["time", [x]], ["rows", [y]]]);
  return figure;
}
