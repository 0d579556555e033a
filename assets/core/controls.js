// Gives the controls of components/widgets/controls.py their effect, and handles the keyboard.
(() => {
  const element = (id) => document.getElementById(id);
  let toastTimer;
  let typingTimer;

  const COMMANDS = {
    undo: () => twomode.undo(),
    redo: () => twomode.redo(),
    "zoom-in": () => twomode.zoomBy(1.6),
    "zoom-out": () => twomode.zoomBy(1 / 1.6),
    "zoom-reset": () => twomode.go({ zoom: null }, { replace: true }),
    picture: () => element(element("plot").hidden ? "caption" : "plot").focus(),
    inspector: () => element("method-page").classList.toggle("without-inspector"),
    theme() {
      const theme = twomode.dark() ? "light" : "dark";
      document.documentElement.dataset.bsTheme = theme;
      localStorage.setItem("theme", theme);
      twomode.showAddress(false);
      twomode.refresh();
    },
  };

  const CLICKS = {
    set: (json) => twomode.go(JSON.parse(json)),
    ui: (json) => twomode.show(JSON.parse(json)),
    command: (name) => COMMANDS[name](),
    job: (name) => twomode.jobCommands[name](),
    tool: (name) => twomode.chooseTool(name),
    open: (key, target) => twomode.open(key, target.dataset.path),
    page: (path) => twomode.navigate(twomode.pageAddress(path)),
    toggle(json) {
      const [param, value] = JSON.parse(json);
      const values = twomode.params().getAll(param);
      twomode.go({ [param]: values.includes(value) ? values.filter((one) => one !== value) : [...values, value] });
    },
    action(action, target, event) {
      const fields = [...(target.closest("[data-form]")?.querySelectorAll("[name]") ?? [])];
      const values = Object.fromEntries(fields.map((field) => [field.name, valueOf(field)]));
      const given = JSON.parse(target.dataset.arguments ?? "{}");
      twomode.send({ action, arguments: { ...values, ...given, ...(event.shiftKey && { add: "yes" }) } });
    },
  };
  const CLICKABLE = Object.keys(CLICKS).map((name) => `body [data-${name}]`).join();
  const REPEATABLE = ["undo", "redo", "zoom-in", "zoom-out"].map((name) => `[data-command="${name}"]`).join();

  const valueOf = (field) => (field.matches("select") && field.value === "(blank)" ? "" : field.value);

  twomode.toast = (words, failed = false) => {
    const toast = element("toast");
    toast.textContent = words;
    toast.className = failed ? "on failed" : "on";
    // An open dialog lies above everything else, except a popover that is shown after it.
    toast.popover = "manual";
    toast.hidePopover();
    toast.showPopover();
    clearTimeout(toastTimer);
    toastTimer = setTimeout(() => toast.hidePopover(), 3000 + 45 * words.length);
  };

  twomode.showDialog = (open) => {
    const dialog = element("dialog");
    dialog.onclose = () => twomode.ui.dialog && !dialog.open && twomode.show({ dialog: null });
    if (open && !dialog.open) {
      if (element("toast").popover) element("toast").hidePopover();
      dialog.showModal();
    }
    if (!open) dialog.close();
  };

  // The second click of a double click does nothing, wherever the first has left it to land.
  document.addEventListener(
    "click",
    (event) => {
      const control = event.target === element("dialog") || event.target.closest(`button, ${CLICKABLE}`);
      if (!control || event.detail === 0 || event.detail % 2 || event.target.closest(REPEATABLE)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    },
    true,
  );

  document.addEventListener("click", (event) => {
    if (event.target === element("dialog")) return element("dialog").close();
    const target = event.target.closest(CLICKABLE);
    if (!target || target.ariaDisabled === "true") return;
    if (target.matches("a") && (event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    const effect = Object.keys(CLICKS).find((name) => name in target.dataset);
    CLICKS[effect](target.dataset[effect], target, event);
  });

  function write(field) {
    const param = field.closest("[data-param]")?.dataset.param;
    if (!param) return;
    if (param.startsWith("ui:")) return twomode.show({ [param.slice(3)]: valueOf(field) });
    twomode.touched(field);
    if (param !== "dataset") twomode.go({ [param]: valueOf(field).trim() });
    else if (valueOf(field)) twomode.open(field.value);
  }

  document.addEventListener("change", (event) => write(event.target));

  document.addEventListener("input", ({ target }) => {
    if (target.id !== "search") return;
    clearTimeout(typingTimer);
    typingTimer = setTimeout(() => twomode.show({ search: target.value }), 100);
  });

  // Dragging across a histogram sets that attribute's range.
  document.addEventListener("pointerdown", (start) => {
    const histogram = start.target.closest("[data-brush]");
    if (!histogram) return;
    const bars = [...histogram.children];
    const { left, width } = histogram.getBoundingClientRect();
    const barAt = ({ clientX }) => Math.max(0, Math.min(bars.length - 1, Math.floor(((clientX - left) / width) * bars.length)));
    const span = (event) => [barAt(start), barAt(event)].sort((a, b) => a - b);
    const move = (event) => bars.forEach((bar, at) => bar.toggleAttribute("data-brushed", at >= span(event)[0] && at <= span(event)[1]));
    const end = (event) => {
      removeEventListener("pointermove", move);
      bars.forEach((bar) => bar.removeAttribute("data-brushed"));
      const [first, last] = span(event).map((at) => bars[at].dataset);
      twomode.go({ [`from.${histogram.dataset.brush}`]: first.from, [`to.${histogram.dataset.brush}`]: last.to });
    };
    addEventListener("pointermove", move);
    addEventListener("pointerup", end, { once: true });
  });

  document.addEventListener("keydown", (event) => {
    const { target, key } = event;
    const typing = target.matches("input:not([type=range]), textarea");
    if (key === "Enter" && target.id === "search") {
      clearTimeout(typingTimer);
      twomode.ui.search = target.value;
      twomode.send({ action: "select-found", arguments: event.shiftKey ? { add: "yes" } : {} });
    } else if (key === "Enter" && target.matches("[data-form] input")) {
      target.closest("[data-form]").querySelector("[data-action]")?.click();
    }
    // A field with nothing of its own to undo or clear leaves these keys to the view.
    const idle = target.id === "search" ? !target.value : target.closest("[data-param]") && !twomode.isTyping();
    if ((typing && (!idle || key === "/")) || element("dialog")?.open || location.pathname === "/") return;
    const shortcut = (event.ctrlKey || event.metaKey) && key.toLowerCase();
    if (shortcut === "y" || (shortcut === "z" && event.shiftKey)) twomode.redo();
    else if (shortcut === "z") twomode.undo();
    else if (key === "Escape") twomode.go({ select: null });
    else if (key === "/") element("search").focus();
    else return;
    event.preventDefault();
  });
})();
