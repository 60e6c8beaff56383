// SPDX-License-Identifier: GPL-2.0-or-later
// Fills in the page, and keeps the moment pointed at, which the map and the timeline share.
/* global data, links, bars, radio, byId, append, format, formatShare, formatCount, nameOf, Figure,
   writeLengths, writeBottleneck, drawBacklog, makeMap, makeTimeline, writeFindings, writeRadio, writeTable */

const MAX_LISTED = 60;

function writeSummary() {
  const { simulation: run, routing } = data;
  const gap = data.length > data.bound ? data.length / data.bound - 1 : 0;
  const claim = data.faults.length ? "The schedule fails its check." : `The gap to the proven bound is ${formatShare(gap)}.`;
  const played = run ? `The ${run.mac} MAC lost ${run.lost} of ${formatCount(run.sent, "frame")}.` : "It was not simulated.";
  const carried = routing
    ? `${formatCount(routing.flows, "flow")} on ${formatCount(routing.routes, `${routing.name} route`)} ` +
      `of up to ${formatCount(routing.mostHops, "hop")}, over ${formatCount(data.linkCount, "link")},`
    : formatCount(data.linkCount, "link");
  const slots = radio.slot > 0 ? ` or ${Math.round(data.length / radio.slot)} × ${format(radio.slot, "s")}` : "";
  const fills = run && routing?.mostHops > 1 ? " The simulation starts with empty relays, and repeats the schedule until all has arrived." : "";
  const latency = routing?.latency > 0
    ? ` The last bit arrives after ${format(routing.latency, "s")}${radio.oneFrame ? ", within one frame as required" : ""}.`
    : "";
  byId("summary").textContent =
    `${carried} in ${format(data.length, "s")}${slots} (method ${data.method}, ${data.status}). ${claim}${latency} ${played}${fills}`;
  data.faults.forEach((fault) => append(byId("faults"), "li", fault));
  byId("command").textContent = data.command;
  byId("thinned").textContent = (data.stride > 1 ? `One link in ${data.stride} is shown. ` : "") +
    (data.joined ? "A link's transmissions that abut are joined, at their mean rate." : "");
}

/** @type {(moment: number, sending: Bar[]) => void} */
function listSenders(moment, sending) {
  byId("moment").textContent = `Sending at ${format(moment, "s")}: ${sending.length}${data.stride > 1 ? " of the links shown" : ""}`;
  byId("senders").replaceChildren();
  for (const [link, , , rate, level = 0, channel = 0] of sending.slice(0, MAX_LISTED)) {
    const how = [format(rate, "bit/s"), radio.levels.length > 0 && `${radio.levels[level]} dBm`, radio.channels > 1 && `channel ${channel}`];
    append(byId("senders"), "li", `${nameOf(links[link])}: ${how.filter(Boolean).join(", ")}`);
  }
  if (sending.length > MAX_LISTED) append(byId("senders"), "li", `and ${sending.length - MAX_LISTED} slower ones`);
}

function drawFigures() {
  let [moment, sending] = [0, []];
  const setMoment = (time) => {
    moment = Math.max(0, Math.min(time, data.length * (1 - 1e-6)));
    sending = bars.filter(([, start, duration]) => start <= moment && moment < start + duration).sort((a, b) => b[3] - a[3]);
    listSenders(moment, sending);
  };
  const pointAt = (time) => {
    setMoment(time);
    figures.forEach((figure) => figure.showMoment());
  };
  const figures = [new Figure("backlog", "Backlog over time", drawBacklog), makeMap(() => sending), makeTimeline(() => moment, pointAt)];
  if (radio.channels > 1 || radio.levels.length > 0) byId("senders").classList.add("tuned");
  setMoment(data.length / 2);
  figures.forEach((figure) => figure.redraw());
}

writeSummary();
writeFindings();
writeLengths();
writeBottleneck();
writeTable();
writeRadio();
drawFigures();
