// Joins the filters, the view, the table and the sheet.

class Report {
  constructor(index) {
    const choose = element => this.choose(element);
    [MARKS, SHADES, UNRATED, CONTEXT] = [index.marks, index.shades, index.shades.length - 2, index.shades.length - 1];
    this.elements = readElements(index);
    this.form = find("#filters");
    this.sheet = new Sheet(this.elements, index.titles);
    this.table = new ElementTable(choose);
    this.view = index.placed.length ? new View(index, this.elements, choose) : null;
    this.offer("status", Object.keys(SEVERITY).reverse().filter(status => status !== "accepted" || index.wordings.some(wording => wording[1] === status)));
    this.offer("kind", this.elements.map(element => element.kind));
    this.offer("level", this.elements.map(element => element.level).filter(Boolean), inOrder);
    this.offer("check", Object.keys(index.titles), inOrder);
    this.listen();
    this.filter();
    if (!this.follow()) this.show(this.table.rows[0].element);
  }

  offer(name, values, order = () => 0) {
    const options = [...new Set(values)].sort(order).map(value => tag("option", { value }, value));
    fill(this.form.elements[name], {}, options).hidden = !options.length;
  }

  filter() {
    const { search, status, kind, level, check, grouped } = Object.fromEntries(new FormData(this.form));
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    const text = element => (element.text ??= [element.id, element.kind, element.level, element.sections, element.sources, element.whole.check,
      ...element.results.filter(row => row.status !== "pass").map(row => `${row.check} ${row.note}`)].join(" ").toLowerCase());
    const matching = this.elements.filter(element => {
      const own = check ? element.results.filter(row => row.check === check) : element.results;
      element.seen = (check && own.sort(worseFirst)[0]) || element.whole;
      const counts = element.seen.status === "accepted" ? "pass" : element.seen.status;
      return own.length && (!kind || element.kind === kind) && (!level || element.level === level)
        && (!status || counts === status || (status === "accepted" && own.some(row => row.status === status)))
        && words.every(word => text(element).includes(word));
    });
    this.table.list(matching, Boolean(grouped) && !words.length);
    this.view?.highlight(matching);
    const filtered = matching.length < this.elements.length ? `${matching.length.toLocaleString("en")} of ` : "";
    const chosen = [status, kind, level, check && `${check} only`, search && `“${search}”`].filter(Boolean).join(", ");
    find("#count").textContent = filtered + counted(this.elements.length, "element") + (chosen && `: ${chosen}`);
  }

  setFilters(values) {
    for (const name of ["search", "status", "kind", "level", "check"]) this.form.elements[name].value = values[name] ?? "";
    this.filter();
  }

  show(element) {
    this.table.mark(element);
    this.view?.mark(element);
    this.sheet.show(element, this.form.elements.check.value);
  }

  choose(element) {
    history.replaceState(null, "", `#element=${encodeURIComponent(element.id)}`);
    this.show(element);
  }

  // Opens the element that the address names.
  follow() {
    const id = new URLSearchParams(location.hash.slice(1)).get("element");
    const element = this.elements.find(each => each.id === id);
    if (!element) return false;
    if (!this.table.groups.some(({ members }) => members.includes(element))) this.setFilters({});
    this.show(element);
    find("#elements").scrollIntoView();
    find("#sheet").focus({ preventScroll: true });
    return true;
  }

  listen() {
    fill(this.form, { input: () => this.filter(), submit: event => event.preventDefault() }, []);
    this.form.elements.search.addEventListener("keydown", event => {
      if (event.key === "Enter" && this.table.rows.length) this.choose(this.table.rows[0].element);
    });
    find("#clear").onclick = () => this.setFilters({});
    find("#print").onclick = () => print();
    addEventListener("hashchange", () => this.follow());
    addEventListener("click", ({ target }) => {
      const link = target.closest("a");
      if (link?.dataset.filter) {
        this.setFilters(JSON.parse(link.dataset.filter));
        if (this.table.rows.length) this.show(this.table.rows[0].element);
      } else if (link?.hash === location.hash) {
        this.follow();
      }
      if (target.matches(".unfold")) target.parentNode.classList.remove("folded");
    });
    addEventListener("keydown", event => {
      if (event.key !== "/" || event.target.matches("input, select")) return;
      event.preventDefault();
      this.form.elements.search.focus();
    });
    for (const [name, printing] of [["beforeprint", true], ["afterprint", false]]) {
      addEventListener(name, () => {
        if (!printing) document.body.classList.remove("only-sheet");
        for (const details of document.querySelectorAll("details")) details.open = printing;
        Object.assign(this.table, { printing }).render();
      });
    }
  }
}

unpack("#packed-index").then(index => new Report(index));
