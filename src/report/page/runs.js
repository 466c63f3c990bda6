// The table of runs. A run is a list of numbers: problem, variant, start, status, solved, point, vs best, then data.columns.
const PAGE = 50;
const headings = ["problem", "variant", "start", "status", "solved", "point", "vs best", ...data.columns];
const words = { problem: data.problems, variant: data.variants, status: data.statuses, solved: ["no", "yes"], point: data.points, "vs best": data.standings };
const digits = { f: 8, violation: 2, stationarity: 2, seconds: 3 };
const view = { runs: [], matching: [], page: 0, column: null, descending: false };

function cellText(heading, value) {
  if (words[heading]) return words[heading][value];
  if (value === null) return "–";
  return digits[heading] && value !== 0 ? value.toExponential(digits[heading] - 1) : value;
}

// Names sort as people expect, HS2 before HS10; a missing number goes last.
function sortRuns(runs) {
  const names = words[headings[view.column]];
  const order = names && [...names].sort(new Intl.Collator("en", { numeric: true }).compare);
  const places = order && new Map(order.map((name, place) => [name, place]));
  const ranks = names && names.map((name) => places.get(name));
  const sign = view.descending ? -1 : 1;
  const key = (run) => (run[view.column] === null ? Infinity : sign * (ranks ? ranks[run[view.column]] : run[view.column]));
  runs.sort((a, b) => key(a) - key(b) || 0);
}

function selectRuns() {
  const typed = byId("filter").value.toLowerCase().split(/\s+/).filter(Boolean);
  const holding = (names, word) => names.map((name) => name.toLowerCase().includes(word));
  const tests = typed.map((word) => [data.problems, data.variants, data.statuses, data.points, data.standings].map((names) => holding(names, word)));
  const verdict = byId("verdict").value;
  const matches = (run) => tests.every((test) => [0, 1, 3, 5, 6].some((column, index) => test[index][run[column]]));
  view.matching = view.runs.filter((run) => (verdict === "" || run[4] === Number(verdict)) && matches(run));
  if (view.column !== null) sortRuns(view.matching);
  showPage(0);
}

function showPage(page) {
  view.page = page;
  const [first, count] = [page * PAGE, view.matching.length];
  const shown = view.matching.slice(first, first + PAGE);
  byId("run-rows").replaceChildren();
  for (const run of shown) {
    const row = add(byId("run-rows"), "tr", run[4] ? {} : { class: "failed" });
    headings.forEach((heading, column) => add(row, "td", words[heading] ? {} : { class: "number" }, cellText(heading, run[column])));
    const [before, after] = data.replay.problems[run[0]];
    add(add(row, "td"), "code", {}, before + data.replay.variants[run[1]] + run[2] + after);
  }
  byId("position").textContent = count ? `${first + 1}–${first + shown.length} of ${count}` : "No run matches";
  byId("previous").disabled = page === 0;
  byId("next").disabled = first + PAGE >= count;
}

// Each runs-N.js calls this.
function addRuns(runs) {
  view.runs = view.runs.concat(runs);
  if (view.runs.length === data.runCount) byId("partial")?.remove();
  selectRuns();
}

headings.forEach((heading, column) => {
  const cell = add(byId("run-headings"), "th", words[heading] ? {} : { class: "number" });
  add(cell, "button", {}, heading);
  cell.addEventListener("click", () => {
    view.descending = view.column === column && !view.descending;
    view.column = column;
    for (const other of byId("run-headings").children) other.removeAttribute("aria-sort");
    cell.setAttribute("aria-sort", view.descending ? "descending" : "ascending");
    selectRuns();
  });
});
add(byId("run-headings"), "th", {}, "command to replay it");
byId("filter").addEventListener("input", selectRuns);
byId("verdict").addEventListener("change", selectRuns);
byId("previous").addEventListener("click", () => showPage(view.page - 1));
byId("next").addEventListener("click", () => showPage(view.page + 1));
byId("load")?.addEventListener("click", () => {
  byId("load").disabled = true;
  for (const source of data.scripts) document.body.append(Object.assign(document.createElement("script"), { src: source, async: false }));
});
addRuns(JSON.parse(byId("first-runs").textContent));
