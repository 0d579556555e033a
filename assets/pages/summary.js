// The search field of the summary's legend: one line, which searches as the user types. Escape clears it.
(() => {
  let timer;
  const search = (field) => twomode.show({ legend: field.value.trim(), "legend.open": null });

  document.addEventListener("input", ({ target }) => {
    if (!target.matches(".summary-find")) return;
    clearTimeout(timer);
    timer = setTimeout(search, 120, target);
  });

  document.addEventListener("keydown", (event) => {
    if (!event.target.matches(".summary-find") || !["Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Escape") event.target.value = "";
    search(event.target);
  });
})();
