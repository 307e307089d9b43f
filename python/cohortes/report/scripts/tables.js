// Sorting a table by a click on a heading. Cells with `data-value` sort as numbers.

const alphabet = new Intl.Collator(texts.locale, { numeric: true });

// Puts the rows in the order of the heading that has `aria-sort`. Unknown values go last.
function sortRows(table) {
  const heading = table.querySelector("th[aria-sort]");
  const direction = heading.getAttribute("aria-sort") === "ascending" ? 1 : -1;
  const rows = [...table.tBodies[0].rows].sort((first, second) => {
    const [a, b] = [first, second].map((row) => row.cells[heading.cellIndex]);
    if (!("value" in a.dataset)) return direction * alphabet.compare(a.textContent, b.textContent);
    const [x, y] = [a, b].map((cell) => parseFloat(cell.dataset.value));
    return isNaN(x) - isNaN(y) || direction * (x - y);
  });
  table.tBodies[0].append(...rows);
}

for (const table of document.querySelectorAll("table.sortable")) {
  for (const heading of table.tHead.rows[0].cells) {
    heading.querySelector("button").addEventListener("click", () => {
      const current = heading.getAttribute("aria-sort");
      const descending = current ? current === "ascending" : heading.classList.contains("number");
      table.querySelector("th[aria-sort]")?.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
      sortRows(table);
    });
  }
}
