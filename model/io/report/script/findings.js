// SPDX-License-Identifier: GPL-2.0-or-later
// Why the schedule is this long, and what would help. Each sentence follows from the result:
// it is a measurement or a proven limit. A function returns nothing where it has nothing to say.
/* global data, radio, LINK, wholeCost, pricesExplain, byId, append, round, format, formatShare, formatDb,
   formatCount, shorten, nameOf */
/* exported writeFindings */

/** Fractions closer than this need no sentence. */
const NEGLIGIBLE = 1e-3;
/** Below this fraction of the length, the bound no longer explains it. */
const TIGHT = 0.9;
const NAME_LETTERS = 24;

const { findings } = data;
const seconds = (time) => format(time, "s");
/** A flag if a program wrote the page, and otherwise as a script knows it. @type {(name: string) => string} */
const nameOption = (name) => `${data.command ? "--" : "Options::"}${name}`;

/** What reaching a time would save, rounded up so that "at most" holds. @type {(time: number) => string} */
function formatMostSaved(time) {
  const share = Math.max(1 - time / data.length, 1e-8);
  const unit = 10 ** (Math.floor(Math.log10(share)) - 2);
  return formatShare(Math.ceil(share / unit - 1e-6) * unit);
}

function tellConcurrency() {
  const ratio = data.tdma / data.length;
  const alone = `One ${LINK} at a time${data.routing?.name === "optimal" ? " on the shortest routes" : ""} would take`;
  const comparison = Math.abs(ratio - 1) < NEGLIGIBLE ? "just as long"
    : `${seconds(data.tdma)}, ${ratio < 1 ? "which is shorter" : ratio < 1.1 ? `${formatShare(ratio - 1)} longer` : `${round(ratio)} times as long`}`;
  const together = round(findings.airtime / data.length);
  const slowing = round(findings.airtime / findings.timeAlone);
  const price = together > 1 && slowing > 1 ? `, with ${slowing} times the airtime that they would need alone` : "";
  return `${alone} ${comparison}. Here ${together === 1 ? `1 ${LINK} sends` : `${together} ${LINK}s send`} at once on average${price}.`;
}

function tellCostly() {
  if (!findings.costly) return null;
  if (!pricesExplain) {
    return `The prices prove only ${formatShare(Math.min(data.bound, findings.cost) / data.length)} of the length, too little to say which ${LINK}s set it.`;
  }
  const { count, cost, first } = findings.costly;
  const names = first.map((link) => nameOf(link, NAME_LETTERS)).join(", ") + (count > first.length ? ` and ${count - first.length} more` : "");
  const who = count === data.linkCount ? `The ${formatCount(count, LINK)}` : `${count} of the ${data.linkCount} ${LINK}s`;
  const whole = findings.cost > data.bound * (1 + NEGLIGIBLE) ? "all load times price" : "the lower bound";
  const caveat = data.bound < TIGHT * data.length ? ` The bound is only ${formatShare(data.bound / data.length)} of the length, so this does not explain all of it.` : "";
  return `${who} ${count === 1 ? "carries" : "carry"} ${formatShare(cost / wholeCost)} of ${whole}: ${names}.${caveat}`;
}

function tellBottleneck() {
  const [node] = data.routing?.bottleneck ?? [];
  if (!node || !pricesExplain) return null;
  return `The bottleneck is node ${shorten(node.name, NAME_LETTERS)}: its hops have ${formatShare(node.share)} of all load times price.`;
}

function tellWeakest() {
  const { snr, rate, bits } = findings.weakest;
  return `The weakest ${LINK} is ${nameOf(findings.weakest, NAME_LETTERS)}, with an SNR of ${formatDb(snr)}. ` +
    `Alone it sends at ${format(rate, "bit/s")} and needs ${seconds(bits / rate)}.`;
}

function tellBusiest() {
  const { name, time } = findings.busiest;
  const { bits, rate } = findings.weakest;
  if (time <= (1 + NEGLIGIBLE) * bits / rate) return null;
  return `Node ${shorten(name, NAME_LETTERS)} needs ${seconds(time)} for its own ${LINK}s even without interference, ` +
    `${formatShare(time / data.length)} of the length.`;
}

function adviseSolving() {
  const scope = { shortest: " on these routes", optimal: " on any routes" }[data.routing?.name] ?? "";
  if (data.length <= data.bound * (1 + 1e-8)) return `More solving would not help: no schedule${scope} is shorter.`;
  const next = data.status === "time-limit" ? ` This solve was cut short; see ${nameOption("timeLimit")}.`
    : data.status !== "optimal" && !["auto", "exact"].includes(data.method) ? ` Try ${nameOption("method")}=auto.` : "";
  if (data.bound < data.length / 2) return `More solving may help, but all that is proven is that no schedule${scope} is shorter than ${seconds(data.bound)}.${next}`;
  return `More solving could save at most ${formatMostSaved(data.bound)}: no schedule${scope} is shorter than ${seconds(data.bound)}.${next}`;
}

/** The prices still prove a bound for the other links. Hops have no demand of their own to drop. */
function adviseLessTraffic() {
  const { count, cost } = findings.costly ?? {};
  if (data.routing || !pricesExplain || !(cost < findings.cost * (1 - NEGLIGIBLE))) return null;
  return `Less traffic on ${count === 1 ? "the link with the greatest share" : `the ${count} links with the greatest shares`} could save at most ` +
    `${formatMostSaved(findings.cost - cost)}: the others need at least ${seconds(findings.cost - cost)}.`;
}

function adviseSignal() {
  const [link, role] = pricesExplain ? [findings.costly.first[0], "which has the greatest share"] : [findings.weakest, `the weakest ${LINK}`];
  const { rate, rateAt3DbMore } = link;
  const effect = rateAt3DbMore > rate ? `raise its rate alone by ${formatShare(rateAt3DbMore / rate - 1)}` : "not raise its rate alone";
  return `3 dB more signal on ${nameOf(link, NAME_LETTERS)}, ${role}, would ${effect}.`;
}

/** On any number of channels, a node has one radio. */
function adviseChannels() {
  const { name, time } = findings.busiest;
  const scope = data.routing ? " on these routes" : "";
  if (findings.hasOneReceiver) return `More channels would not help${scope}: the only receiver is on one at a time.`;
  if (time >= data.length * (1 - 1e-8)) return `More channels would not help${scope}: node ${shorten(name, NAME_LETTERS)} needs all of the time as it is.`;
  return `More channels or lower power levels could save at most ${formatMostSaved(time)}${scope}: ` +
    `node ${shorten(name, NAME_LETTERS)} would still need ${seconds(time)}.`;
}

function adviseSlots() {
  if (!(radio.slot > 0 && data.withoutSlots > 0 && data.withoutSlots < data.length * (1 - NEGLIGIBLE))) return null;
  return `Doing without slots would save ${formatShare(1 - data.withoutSlots / data.length)}: a schedule of ${seconds(data.withoutSlots)} was found that way.`;
}

function writeFindings() {
  // The length of a schedule that fails its check means nothing.
  byId("findings").hidden = data.faults.length > 0 || !findings.weakest || !(data.length > 0);
  if (byId("findings").hidden) return;
  const write = (id, tellers) => tellers.map((tell) => tell()).filter(Boolean).forEach((text) => append(byId(id), "li", text));
  write("reasons", [tellCostly, tellBottleneck, tellBusiest, tellWeakest, tellConcurrency]);
  write("remedies", [adviseSolving, adviseSlots, adviseLessTraffic, adviseSignal, adviseChannels]);
}
