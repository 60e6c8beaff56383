// SPDX-License-Identifier: GPL-2.0-or-later
// The result, as mccr-report.cc writes it, and the colours that stand for its parts.
/* exported data, links, bars, radio, LINK, wholeCost, pricesExplain, COLOURS, ALARM, INK, GRID, isClustered,
   marksCostly, colourOf, shapeOf */

/** @typedef {{name: string, x: number, y: number}} Site */
/**
 * In bits, dB, bit/s, seconds and seconds per bit.
 * @typedef {{tx: Site, rx: Site, bits: number, snr: ?number, rate: number, airtime: number,
 *            price: ?number, costly?: true, cluster: ?number, number: number}} Link
 */
/** @typedef {[link: number, start: number, duration: number, rate: number, level?: number, channel?: number]} Bar */

const data = JSON.parse(document.getElementById("data").textContent);
/** @type {Link[]} */
const links = data.links.map((link, i) => ({ ...link, number: i * data.stride }));
/** @type {Bar[]} */
const bars = data.bars;
/** Its levels are in dBm, highest first, and empty if there is no choice. */
const radio = data.radio;
const LINK = data.routing ? "hop" : "link";

/** The whole that a link has a fraction of. Routes that are not the cheapest cost more than the bound. */
const wholeCost = Math.max(data.bound, data.findings.cost);

/** Prices that prove under half of the length say little about which links set it. */
const pricesExplain = data.faults.length === 0 && data.findings.cost > 0 && Math.min(data.bound, data.findings.cost) >= data.length / 2;

// Okabe and Ito's colours, which colour-blind readers can tell apart. Shapes repeat them for print.
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#555555"];
const SHAPES = ["●", "▲", "◆", "▼", "✚"];
const ALARM = "#d55e00";
const INK = "#111111";
const GRID = "#dddddd";

const isClustered = links.some((link) => link.cluster !== null);
const marksCostly = !isClustered && pricesExplain && data.findings.costly.count < data.linkCount;

/** @type {(link: Link) => string} */
const colourOf = (link) => (marksCostly && link.costly ? COLOURS[1] : COLOURS[(link.cluster ?? 0) % COLOURS.length]);
/** @type {(link: Link) => string} */
const shapeOf = (link) => (marksCostly && link.costly ? SHAPES[1] : SHAPES[(link.cluster ?? 0) % SHAPES.length]);
