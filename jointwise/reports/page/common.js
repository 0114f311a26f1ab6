// What the other scripts share. Text goes into the page as text nodes only, so users' names cannot be markup.

const SEVERITY = { pass: 0, accepted: 1, review: 2, incomplete: 3, fail: 4 };
// From sheets/shades.py, once the data is unpacked. The last two shades are UNRATED and CONTEXT.
let MARKS, SHADES, UNRATED, CONTEXT;

const find = selector => document.querySelector(selector);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const rgb = colour => `rgb(${colour})`;

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value != null) node.setAttribute(name, value);
  }
  for (const child of children.flat(2)) if (child || child === 0) node.append(child);
  return node;
}

const tag = (name, attributes = {}, ...children) => fill(document.createElement(name), attributes, children);

const badge = status => tag("span", { class: `badge ${status}` }, tag("i", { "aria-hidden": true }, MARKS[status]), status);

const elementLink = element => tag("a", { href: `#element=${encodeURIComponent(element.id)}` }, element.id);

// Of anything with a status and a utilization, which is -1 where there is none.
const worseFirst = (a, b) => SEVERITY[b.status] - SEVERITY[a.status] || b.utilization - a.utilization || 0;

function shadeOf({ status, utilization }) {
  if (SEVERITY[status] > SEVERITY.accepted) return SHADES.findIndex(shade => shade.status === status);
  return utilization < 0 ? UNRATED : SHADES.findIndex(shade => shade.up_to && utilization <= shade.up_to);
}

// A line of JSON, then the arrays of whole numbers that it names.
async function unpack(selector) {
  const text = atob(find(selector).textContent);
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let at = bytes.indexOf("\n".charCodeAt()) + 1;
  const [data, lengths] = JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)));
  for (const [name, length] of lengths) data[name] = new Int32Array(bytes.buffer.slice(at, at += 4 * length));
  return data;
}

// data.py describes the columns.
function readElements(index) {
  const results = Array.from(index.wording_of, (wording, at) => {
    const [check, status, clause, direction, note, unit] = index.wordings[wording];
    const [demand, capacity] = [index.demand_of, index.capacity_of].map(of => index.sizes[of[at]] && `${index.sizes[of[at]]} ${unit}`.trim());
    const ratio = index.ratios[index.ratio_of[at]], utilization = ratio === "" ? -1 : ratio === "∞" ? Infinity : Number(ratio);
    return { check, status, clause, direction, loadCase: index.cases[index.case_of[at]], note, demand, capacity, ratio, utilization };
  });
  let reached = 0;
  const rows = Array.from(index.rows, step => results[reached += step]);
  return index.ids.map((id, number) => {
    const position = [0, 1, 2].map(axis => index.coordinates[index.coordinate_of[3 * number + axis]]).filter(Boolean).join(", ");
    const element = {
      number, id, kind: index.kinds[number], level: index.level_names[number], sections: index.sections[number], sources: index.sources[number],
      position, alike: index.alike[number], group: index.groups[number], results: rows.slice(index.starts[number], index.starts[number + 1]),
    };
    const status = index.statuses[number], highest = element.results.reduce((a, b) => (b.utilization > a.utilization ? b : a));
    const { utilization } = highest, ratio = highest.ratio && (status === "incomplete" ? "≥ " : "") + highest.ratio;
    // `seen` is the whole element, or its worst result in the one check that the filters choose.
    element.whole = element.seen = { status, ratio, utilization, check: element.results[index.governing[number]].check, ratedBy: highest.check };
    return element;
  });
}
