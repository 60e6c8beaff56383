// SPDX-License-Identifier: GPL-2.0-or-later
// The table of links. Only one page of it is in the document, so it stays quick at any size.
/* global data, links, radio, wholeCost, byId, append, format, formatShare, formatDb, compareNames */
/* exported writeTable */

const PAGE_ROWS = 25;

/** A value of null is unknown. @type {{title: string, get: (link: Link) => ?(number | string), show?: (value: number) => string}[]} */
const COLUMNS = [
  { title: "From", get: (link) => link.tx.name },
  { title: "To", get: (link) => link.rx.name },
  { title: "Share of bound", get: (link) => (link.price === null || !(wholeCost > 0) ? null : (link.bits * link.price) / wholeCost), show: formatShare },
  { title: data.routing ? "Load" : "Demand", get: (link) => link.bits, show: (bits) => format(bits, "bit") },
  { title: "SNR", get: (link) => link.snr, show: formatDb },
  { title: "Rate alone", get: (link) => link.rate, show: (rate) => format(rate, "bit/s") },
  { title: "Airtime", get: (link) => link.airtime, show: (time) => format(time, "s") },
  { title: "Price", get: (link) => link.price, show: (price) => format(1e6 * price, "s/Mbit") },
  { title: "No.", get: (link) => link.number, show: String },
];

/** Why the fractions are not those of the whole bound, if so. */
function describeShares() {
  const { cost } = data.findings;
  if (links.every((link) => link.price === null)) return "This result has no prices.";
  if (cost > data.bound * (1 + 1e-4)) return `At these prices the routes taken cost ${format(cost, "s")}, which is more than the bound, and shares are of that.`;
  if (cost < data.bound * (1 - 1e-4)) return `The shares add up to ${formatShare(cost / data.bound)}${radio.slot > 0 ? "; the rest of the bound comes from counting whole slots" : ""}.`;
  return "";
}

function writeTable() {
  let [sorted, matching, first] = [links, links, 0];
  const showPage = (from) => {
    first = from;
    const page = matching.slice(first, first + PAGE_ROWS);
    const body = byId("links").tBodies[0];
    body.replaceChildren();
    for (const link of page) {
      const row = append(body, "tr");
      for (const { get, show } of COLUMNS) {
        const cell = append(row, "td", get(link) === null ? "–" : show?.(get(link)) ?? get(link));
        if (!show) cell.title = get(link);
      }
    }
    byId("rows").textContent = page.length > 0 ? `${first + 1}–${first + page.length} of ${matching.length}` : "none";
    byId("previous").disabled = first === 0;
    byId("next").disabled = first + PAGE_ROWS >= matching.length;
  };
  const filter = () => {
    const part = byId("filter").value.trim().toLowerCase();
    matching = sorted.filter(({ tx, rx }) => [tx, rx].some(({ name }) => name.toLowerCase().includes(part)));
    showPage(0);
  };
  const headings = COLUMNS.map(({ title, get, show }) => {
    const heading = append(byId("links").tHead.rows[0], "th");
    append(heading, "button", title);
    heading.addEventListener("click", () => {
      // Names start from the top of the alphabet, and numbers from the greatest.
      const was = heading.getAttribute("aria-sort");
      const ascends = was ? was === "descending" : !show;
      const compare = show ? (a, b) => (a ?? -Number.MAX_VALUE) - (b ?? -Number.MAX_VALUE) : compareNames;
      sorted = [...links].sort((a, b) => (ascends ? 1 : -1) * compare(get(a), get(b)));
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", ascends ? "ascending" : "descending");
      filter();
    });
    return heading;
  });
  byId("filter").addEventListener("input", filter);
  byId("previous").addEventListener("click", () => showPage(first - PAGE_ROWS));
  byId("next").addEventListener("click", () => showPage(first + PAGE_ROWS));
  byId("links-title").textContent = (data.routing ? "Hops" : "Links") + (data.stride > 1 ? ` (one in ${data.stride})` : "");
  byId("shares").textContent = describeShares();
  headings[COLUMNS.findIndex(({ title }) => title === (data.findings.costly ? "Share of bound" : "Airtime"))].click();
}
