// The summary's legend searches as the user types, where other fields wait for Enter.
(() => {
  let timer;
  document.addEventListener("input", ({ target }) => {
    if (target.name !== "ui:legend") return;
    clearTimeout(timer);
    timer = setTimeout(() => twomode.show({ legend: target.value, "legend.open": null }), 150);
  });
})();
