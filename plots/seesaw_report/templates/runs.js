"use strict";
// Sorting and filtering work on the data, and only one page of rows is ever in the document.
const PAGE_ROWS = 50;
const element = (id) => document.getElementById(id);
const data = JSON.parse(element("run-data").textContent);
const runs = data.rows.map(
  ([graph, k, variant, shuffle, repeat, status, size, bound, tree, seconds, cutoff, memory,
    remark]) => ({
    instance: data.graphs[graph], suite: data.suites[graph], k, variant: data.variants[variant],
    colour: data.colours[variant], shuffle, repeat, status: data.statuses[status], size, bound,
    tree, seconds, cutoff, memory, remark: remark ?? "",
  }));
for (const run of runs) {
  run.words = [run.instance, run.suite, run.variant, run.status, run.remark].join("\n")
    .toLowerCase();
}

const columns = [
  { key: "instance", title: "Instance", text: true },
  { key: "suite", title: "Suite", text: true },
  { key: "k", title: "k" },
  { key: "variant", title: "Variant", text: true },
  { key: "shuffle", title: "Shuffle", hidden: runs.every((run) => run.shuffle === 0) },
  { key: "repeat", title: "Repeat", hidden: runs.every((run) => run.repeat === 1) },
  { key: "status", title: "Status", text: true },
  { key: "remark", title: "Remark", text: true, hidden: runs.every((run) => !run.remark) },
  { key: "size", title: "Size" },
  { key: "bound", title: "Upper bound" },
  { key: "tree", title: "Tree", format: (nodes) => nodes.toLocaleString("en") },
  { key: "seconds", title: "Seconds", format: (seconds) => seconds.toFixed(4) },
  { key: "cutoff", title: "Cutoff" },
  { key: "memory", title: "Peak MB", format: (megabytes) => megabytes.toFixed(1) },
].filter((column) => !column.hidden);
const filters = ["suite", "k", "variant", "status"];
const table = element("run-table");
const collator = new Intl.Collator("en", { numeric: true });
let matches = runs;
let first = 0;

function distinct(key) {
  return [...new Set(runs.map((run) => String(run[key])))].sort(collator.compare);
}

function show() {
  const page = matches.slice(first, first + PAGE_ROWS);
  table.tBodies[0].replaceChildren();
  for (const run of page) {
    const row = table.tBodies[0].insertRow();
    for (const { key, text, format = String } of columns) {
      const cell = row.insertCell();
      cell.textContent = run[key] === null ? "–" : format(run[key]);
      if (text) cell.className = "text";
      if (key === "variant") {
        const swatch = document.createElement("span");
        swatch.className = "swatch";
        swatch.style.background = run.colour;
        cell.prepend(swatch);
      }
    }
  }
  const number = (count) => count.toLocaleString("en");
  element("count").textContent = page.length === 0 ? "No run matches" :
    `${number(first + 1)} to ${number(first + page.length)} of ${number(matches.length)}`;
  element("previous").disabled = first === 0;
  element("next").disabled = first + PAGE_ROWS >= matches.length;
}

function filter() {
  const words = element("search").value.toLowerCase().split(/\s+/);
  const chosen = filters.map((key) => [key, element("filter-" + key)])
    .filter(([, select]) => select.selectedIndex > 0).map(([key, select]) => [key, select.value]);
  matches = runs.filter((run) => words.every((word) => run.words.includes(word)) &&
                                 chosen.every(([key, value]) => String(run[key]) === value));
  first = 0;
  show();
}

function sort({ key, text }, heading) {
  const descending = heading.getAttribute("aria-sort") === "ascending";
  for (const other of heading.parentElement.children) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
  const ranks = text && new Map(distinct(key).map((name, rank) => [name, rank]));
  const value = (run) => (text ? ranks.get(run[key]) : run[key]);
  // Runs without a value come last in both directions.
  runs.sort((a, b) => (a[key] === null) - (b[key] === null) ||
                      (descending ? value(b) - value(a) : value(a) - value(b)));
  filter();
}

for (const column of columns) {
  const heading = table.tHead.rows[0].appendChild(document.createElement("th"));
  heading.dataset.key = column.key;
  if (column.text) heading.className = "text";
  heading.appendChild(document.createElement("button")).textContent = column.title;
  heading.addEventListener("click", () => sort(column, heading));
}
for (const key of filters) {
  const select = element("filter-" + key);
  select.append(new Option("all"), ...distinct(key).map((name) => new Option(name, name)));
  select.addEventListener("change", filter);
}
element("search").addEventListener("input", filter);
element("previous").addEventListener("click", () => { first -= PAGE_ROWS; show(); });
element("next").addEventListener("click", () => { first += PAGE_ROWS; show(); });
filter();
