// The figure editor: dragging a name in the preview, or moving and removing it by keyboard.
(() => {
  const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  const PIXELS_A_KEY = 4;
  const edited = () => [...twomode.params().keys()].some((name) => name.startsWith("figure."));

  /** Until its first edit a figure follows the window. From then on the address holds its size. */
  function keepSize() {
    if (edited()) return;
    const sizes = ["figure.width", "figure.height"].map((name) => [name, document.getElementsByName(name)[0].value]);
    twomode.record(twomode.changed(Object.fromEntries(sizes)));
  }

  function move(name, right, down) {
    const [x, y] = name.dataset.offset.split(",").map(Number);
    name.dataset.offset = `${(x + right).toFixed(1)},${(y + down).toFixed(1)}`;
    keepSize();
    twomode.go({ [`figure.at.${name.dataset.name}`]: name.dataset.offset });
  }

  const inSettings = (target, what) => target.closest(`.tm-editor-settings ${what}`);
  document.addEventListener("change", ({ target }) => inSettings(target, "[data-param]") && keepSize(), true);
  document.addEventListener("click", ({ target }) => inSettings(target, ":is([data-set], [data-action])") && keepSize(), true);

  document.addEventListener("pointerdown", (start) => {
    const name = start.target.closest(".tm-name");
    if (!name) return;
    const scale = name.parentElement.dataset.pixels / name.parentElement.clientWidth;
    const moved = (event) => [event.clientX - start.clientX, event.clientY - start.clientY];
    name.setPointerCapture(start.pointerId);
    name.onpointermove = (event) => (name.style.translate = moved(event).map((by) => `${by}px`).join(" "));
    name.onpointerup = (event) => {
      name.onpointermove = name.onpointerup = null;
      name.style.translate = "";
      name.focus();
      if (Math.hypot(...moved(event)) > 2) move(name, ...moved(event).map((by) => by * scale));
    };
  });

  // Other windows leave these keys alone, but here every change is one of the address.
  document.addEventListener("keydown", (event) => {
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    if (!["y", "z"].includes(key) || twomode.ui.dialog !== "export" || twomode.isTyping()) return;
    event.preventDefault();
    key === "z" && !event.shiftKey ? twomode.undo() : twomode.redo();
  });

  document.addEventListener("keydown", (event) => {
    const name = event.target.closest(".tm-name");
    if (!name) return;
    if (ARROWS[event.key]) move(name, ...ARROWS[event.key].map((by) => by * PIXELS_A_KEY));
    else if (event.key === "Delete" || event.key === "Backspace") {
      const text = name.dataset.text;
      const [named, unnamed] = ["figure.name", "figure.unnamed"].map((param) => twomode.params().getAll(param));
      keepSize();
      twomode.go({ "figure.name": named.filter((one) => one !== text), "figure.unnamed": [...unnamed, text] });
    } else return;
    event.preventDefault();
  });
})();
