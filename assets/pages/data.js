// The data page's actions and downloads, and the card that shows their progress.
(() => {
  const element = (id) => document.getElementById(id);
  const set = (id, data) => dash_clientside.set_props(id, { data });
  const ownParams = () => [...twomode.params().keys()].filter((name) => name.startsWith("data."));
  const WAITS = { keep: "Saving the dataset", attach: "Saving the attributes", rename: "Saving", uploaded: "Reading" };
  // What the status card shows: the last begun of "screen", "action", "upload" and "download".
  const work = new Map();
  let turn = 0;

  const data = (twomode.data ??= {});

  /** `share` is absent where it cannot be known, and `cancel` where the work cannot be stopped. */
  data.working = (name, state) => {
    if (state) work.set(name, { ...work.get(name), ...state });
    else work.delete(name);
    const shown = [...work.values()].at(-1);
    element("data-root").dataset.work = [...work.keys()].join(" ");
    if (!shown) return;
    element("data-stage").textContent = shown.stage;
    element("data-working").classList.toggle("stoppable", Boolean(shown.cancel));
    if (shown.share === undefined) element("data-bar").removeAttribute("value");
    else element("data-bar").value = shown.share;
  };

  data.fail = (words) => {
    element("data-error").textContent = words;
    if (words && location.pathname !== "/") twomode.toast(words, true);
  };

  data.ask = (action, values = {}) => {
    if (work.has("action")) return;
    data.fail("");
    if (action === "download") return startDownload(values);
    data.working("action", { stage: WAITS[action] ?? "Working" });
    set("data-ask", { action, arguments: values, address: twomode.address(), at: performance.now() });
  };

  data.answered = (answer) => {
    data.working("action", null);
    if (answer.failed) return data.fail(answer.message);
    if (answer.message) twomode.toast(answer.message);
    if (location.pathname !== "/") return twomode.refresh();
    // A finished import leaves nothing to go back to.
    const finished = twomode.params().has("data.import") || !Object.keys(answer.changes).length;
    const dropped = Object.fromEntries(ownParams().map((name) => [name, null]));
    const address = twomode.changed({ ...dropped, ...answer.changes }, "/" + location.search);
    if (answer.address) return twomode.navigate(answer.address);
    if (address === twomode.address()) twomode.showAddress(false);
    twomode.navigate(address, { replace: finished });
    if (answer.open) twomode.open(answer.open);
  };

  // Dash says nothing when a request fails, so the server is checked on while the page waits for it.
  let launch = null;
  setInterval(async () => {
    if (!work.size) return (launch = null);
    const status = await twomode.status();
    if (status && status.launch === (launch ??= status.launch)) return;
    for (const name of [...work.keys()]) data.working(name, null);
    data.fail("twomode stopped before this was done. Start it again, and reload this page. Your datasets are safe.");
  }, 2000);

  function startDownload(values) {
    const cancel = () => {
      data.working("download", null);
      set("data-cancel", ++turn);
    };
    data.working("download", { stage: "Starting the download", share: 0, cancel });
    set("data-download", { ...values, turn: ++turn });
  }

  data.progressed = (progress) => progress.turn === turn && work.has("download") && data.working("download", progress);

  data.downloaded = (answer) => {
    if (answer.turn !== turn) return;
    data.working("download", null);
    if (answer.failed) return data.fail(answer.message);
    twomode.toast(answer.message);
    // Someone who has moved on to other work is not pulled away from it.
    if (location.pathname === "/" && !ownParams().length) twomode.open(answer.open);
    else twomode.refresh();
  };

  document.addEventListener("click", ({ target }) => {
    for (const popover of document.querySelectorAll(".tm-popover[open]")) popover.open = popover.contains(target);
    const status = target.closest("[data-status]")?.dataset.status;
    if (status === "cancel") [...work.values()].at(-1)?.cancel?.();
    else if (status === "close" || target.closest("#data-screen button, nav a")) data.fail("");
    const button = target.closest("[data-ask]");
    if (!button) return;
    const fields = [...(button.closest("[data-fields]")?.querySelectorAll("[name]") ?? [])];
    const values = Object.fromEntries(fields.map((field) => [field.name, field.value]));
    data.ask(button.dataset.ask, { ...JSON.parse(button.dataset.arguments), ...values });
  });

  // Corrections that were made for one sheet or shape do not fit another.
  const OUTDATES = { "data.read.sheet": /^data\.(read\.(?!.*_noun)|key)/, "data.read.shape": /_from$/, "data.on": /^data\.key/ };
  const outdate = (event) => {
    const { name, value } = event.target;
    if (!Object.hasOwn(OUTDATES, name)) return;
    event.stopPropagation();
    const dropped = ownParams().filter((param) => OUTDATES[name].test(param));
    twomode.go({ ...Object.fromEntries(dropped.map((param) => [param, null])), [name]: value === "(blank)" ? null : value });
  };
  document.addEventListener("change", outdate, { capture: true });

  document.addEventListener("keydown", ({ key, target }) => {
    if (key === "Escape") document.querySelector(".tm-popover[open]")?.removeAttribute("open");
    if (key !== "Enter" || !target.matches("[data-fields] input")) return;
    target.blur();
    [...target.closest("[data-fields]").querySelectorAll("[data-ask]")].at(-1)?.click();
  });
})();
