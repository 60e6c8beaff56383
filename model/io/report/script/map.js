// SPDX-License-Identifier: GPL-2.0-or-later
// The map of nodes and links.
/* global data, links, COLOURS, ALARM, INK, colourOf, shapeOf, format, shorten, stepFor, compareNames,
   measure, Figure, listLinkKeys, Span, makeZoomable */
/* exported makeMap */

/** In view. With more, senders are dots and only a few nodes are named. */
const MANY_LINKS = 500;
const NAMED_IF_DENSE = 10;
/** With no more nodes in view, a name may cover a mark. */
const ALWAYS_NAMED = 40;
const MOST_RATES = 12;
const MAP_MARGIN = 28;

/**
 * Puts the nodes in a unit square, those that matter most first. Without positions they go on a circle.
 * @type {() => {nodes: Map<string, {name: string, u: number, v: number}>, metres: number}}
 */
function layOutNodes() {
  const sites = new Map();
  for (const link of links) {
    for (const site of [link.tx, link.rx]) {
      if (!sites.has(site.name)) sites.set(site.name, { ...site, cost: 0 });
      sites.get(site.name).cost += link.bits * link.price;
    }
  }
  const all = [...sites.values()];
  const [xs, ys] = ["x", "y"].map((axis) => Float64Array.from(all, (site) => site[axis]).sort());
  const metres = Math.max(xs.at(-1) - xs[0], ys.at(-1) - ys[0]) || 0;
  all.sort((a, b) => compareNames(a.name, b.name)).forEach((site, i) => {
    const angle = (2 * Math.PI * i) / all.length;
    site.u = 0.5 + (metres > 0 ? (site.x - (xs[0] + xs.at(-1)) / 2) / metres : Math.sin(angle) / 2);
    site.v = 0.5 - (metres > 0 ? (site.y - (ys[0] + ys.at(-1)) / 2) / metres : Math.cos(angle) / 2);
  });
  return { nodes: new Map(all.sort((a, b) => b.cost - a.cost).map((site) => [site.name, site])), metres };
}

/** Adds a label on a side of a point that is free of other labels, and of the nodes' marks if it can. */
function placeLabel(labels, marks, pen, text, [x, y], colour) {
  const half = measure(text) / 2 + 2;
  const free = [[x, y + 13], [x, y - 13], [x + half + 6, y], [x - half - 6, y]].filter(([u, v]) =>
    u >= half && u <= pen.width - half && v >= 6 && v <= pen.height - 20 &&
    labels.every((other) => Math.abs(other.y - v) >= 13 || Math.abs(other.x - u) >= other.half + half));
  const spot = free.find(([u, v]) => marks.every((mark) => Math.abs(mark[1] - v) >= 9 || Math.abs(mark[0] - u) >= half + 3)) ??
    (marks.length <= ALWAYS_NAMED && free[0]);
  if (spot) labels.push({ text, x: spot[0], y: spot[1], half, colour });
}

/** @type {(pen: Pen, metresPerPixel: number) => void} */
function drawRuler(pen, metresPerPixel) {
  const metres = stepFor(pen.width * metresPerPixel, 8);
  const [right, y] = [8 + metres / metresPerPixel, pen.height - 8];
  pen.line([[8, y], [right, y]], INK, 2);
  pen.text(format(metres, "m"), right + 6, y, "start", INK, true);
}

/** @type {(getSending: () => Bar[]) => Figure} */
function makeMap(getSending) {
  const { nodes, metres } = layOutNodes();
  const [x, y] = [new Span(), new Span()];
  const place = ({ name }) => [x.toPixel(nodes.get(name).u), y.toPixel(nodes.get(name).v)];
  // Among relays, only a node that sends nothing on is marked as a receiver.
  const relays = new Set(data.routing ? links.map((link) => link.tx.name) : []);
  const receivers = [...new Set(links.map((link) => link.rx.name))].filter((name) => !relays.has(name)).map((name) => nodes.get(name));
  const heaviest = data.routing ? links.reduce((most, link) => Math.max(most, link.bits), 0) : 0;
  // Thousands of lines into one point would only make a blot.
  const showsLines = links.length <= MANY_LINKS || receivers.length > 50 || relays.size > 0;
  const bottleneck = (data.routing?.bottleneck ?? []).filter(({ name }) => nodes.has(name));

  const draw = (pen) => {
    for (const span of [x, y]) Object.assign(span, { offset: MAP_MARGIN, pixels: pen.width - 2 * MAP_MARGIN });
    const isInView = (site) => place(site).every((pixel) => pixel >= 0 && pixel <= pen.width);
    const mayCross = (link) => {
      const [from, to] = [place(link.tx), place(link.rx)];
      return [0, 1].every((axis) => Math.max(from[axis], to[axis]) >= 0 && Math.min(from[axis], to[axis]) <= pen.width);
    };
    const inView = [...nodes.values()].filter(isInView);
    const isDense = inView.length > MANY_LINKS;
    const drawLine = (link, ...style) => showsLines && mayCross(link) && pen.line([place(link.tx), place(link.rx)], ...style);
    const drawDot = (site, size, colour) => pen.box(...place(site).map((pixel) => pixel - size / 2), size, size, colour);

    for (const link of links) drawLine(link, colourOf(link), heaviest > 0 ? 0.5 + 7 * Math.sqrt(link.bits / heaviest) : 1, { opacity: 0.4 });
    for (const link of links.filter(({ tx }) => isInView(tx)).sort((a, b) => !b.costly - !a.costly)) {
      if (isDense) drawDot(link.tx, 2, colourOf(link));
      else pen.text(shapeOf(link), ...place(link.tx), "middle", colourOf(link));
    }
    for (const node of bottleneck) pen.ring(...place(node), 5 + 12 * Math.sqrt(node.share), ALARM, 2);
    const drawReceivers = (size, weight) => receivers.filter(isInView).map(place).forEach(([u, v]) =>
      pen.line([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]].map(([du, dv]) => [u + size * du, v + size * dv]), INK, weight));
    const hasManyReceivers = isDense && receivers.length > 50;
    if (hasManyReceivers) drawReceivers(1.5, 0.3);
    const [names, marks] = [[], isDense ? [] : inView.map(place)];
    const named = isDense ? inView.slice(0, NAMED_IF_DENSE).filter(({ cost }) => cost > 0) : inView;
    for (const node of named) placeLabel(names, marks, pen, shorten(node.name, 14), place(node), "#444444");

    return () => {
      const sending = getSending();
      const labels = [...names];
      for (const [index, , , rate] of sending) {
        const link = links[index];
        drawLine(link, heaviest > 0 ? INK : colourOf(link), isDense ? 1 : 2.5);
        if (!isInView(link.tx)) continue;
        if (isDense) drawDot(link.tx, sending.length > MANY_LINKS ? 1.2 : 3, INK);
        else if (!showsLines) pen.ring(...place(link.tx), 7, INK, 1.5);
        if (sending.length <= MOST_RATES) placeLabel(labels, marks, pen, format(rate, "bit/s", 3), place(link.tx), COLOURS[0]);
      }
      if (!hasManyReceivers) drawReceivers(4, 1.5);
      for (const label of labels) {
        if (isDense) pen.box(label.x - label.half, label.y - 7, 2 * label.half, 14, "#ffffff");
        pen.text(label.text, label.x, label.y, "middle", label.colour, true);
      }
      if (metres > 0) drawRuler(pen, (metres * x.size) / x.pixels);
      else pen.text("No positions: the nodes are set on a circle.", 4, pen.height - 8, "start", INK, true);
    };
  };

  const keys = [...listLinkKeys(shapeOf), ["□", INK, "receiver"]];
  if (bottleneck.length > 0) keys.push(["○", ALARM, "bottleneck"]);
  if (data.routing) keys.push(["━", INK, "sending now"], ["", INK, "thicker lines carry more"]);
  else keys.push(["", INK, showsLines ? "bold lines send now" : "those marked black send now"]);
  const figure = new Figure("map", "Map", draw, keys);
  makeZoomable(figure, x, y, [["", [x, y]]]);
  return figure;
}
