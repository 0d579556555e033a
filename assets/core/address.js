// The address is the view. Each change is an entry of the browser's history, which gives undo and redo.
(() => {
  const step = () => history.state?.step ?? 0;
  const lastStep = () => Number(sessionStorage.getItem("last-step") ?? 0);
  const datasetOf = (address) => new URL(address, location.origin).searchParams.get("dataset");
  // After one of these, the old zoom would show an unrelated corner.
  const REFRAMES = /^(facet.*|.*\.chart|.*\.dimensions|.*\.model|.*\.layout|.*\.(side|test|alpha|fdr|steps|min_.*)|only\..*|from\..*|to\..*|keep)$/;
  // These describe one chart's figure, so they stay behind with it. pages/core/view.py has the same list.
  const OF_ONE_CHART = /^figure\.(title$|title\.|at\.)/;
  const ownSettings = (url) => [...url.searchParams].filter(([name]) => OF_ONE_CHART.test(name));
  const chartOf = ({ pathname, searchParams }) => ["figure", searchParams.get("dataset"), pathname, searchParams.get(`${pathname.slice(1)}.chart`)].join(" ");

  twomode.address = () => location.pathname + location.search;
  twomode.datasetOf = datasetOf;
  twomode.params = () => new URLSearchParams(location.search);

  /** The address with `changes` made: a text or a list sets a parameter, and null or "" removes it. */
  twomode.changed = (changes, address = twomode.address()) => {
    const url = new URL(address, location.origin);
    const names = Object.keys(changes);
    if (names.some((name) => REFRAMES.test(name))) url.searchParams.delete("zoom");
    if (names.includes("facet") || names.includes("facet2")) url.searchParams.delete("facet.page");
    for (const [name, value] of Object.entries(changes)) {
      url.searchParams.delete(name);
      for (const one of [value].flat()) if (one !== null && one !== "") url.searchParams.append(name, one);
    }
    if (chartOf(url) !== chartOf(new URL(location))) {
      for (const [name] of ownSettings(url)) url.searchParams.delete(name);
      for (const setting of JSON.parse(sessionStorage.getItem(chartOf(url)) ?? "[]")) url.searchParams.append(...setting);
    }
    const query = url.searchParams.toString().replace(/%3A|%2C|%7E/g, decodeURIComponent);
    return url.pathname + (query ? `?${query}` : "");
  };

  /** Change the address without asking for a new picture. `replace` makes no step to undo. */
  twomode.record = (address, replace = false) => {
    if (address === twomode.address()) return;
    const before = twomode.address();
    if (replace) history.replaceState({ step: step() }, "", address);
    else {
      history.pushState({ step: step() + 1 }, "", address);
      sessionStorage.setItem("last-step", step());
    }
    moved(before);
  };

  twomode.navigate = (address, { replace = false } = {}) => {
    twomode.record(address, replace);
    twomode.refresh();
  };
  twomode.go = (changes, options) => twomode.navigate(twomode.changed(changes), options);
  twomode.redirected = ({ address }) => twomode.navigate(address ?? twomode.address());
  twomode.undo = () => step() > 0 && travel(-1);
  twomode.redo = () => step() < lastStep() && travel(1);

  /** Open a dataset where the user last left it. */
  twomode.open = (key, path = location.pathname) => twomode.send({ action: "open-dataset", arguments: { key, path } });

  /** The same view on another page, without what belongs to this one's picture or to the data page's screens. */
  twomode.pageAddress = (path) => {
    // From a dataset's profile the user means that dataset, whichever was open before.
    const profiled = twomode.params().get("data.profile");
    if (path !== "/" && profiled && profiled !== datasetOf(twomode.address())) return twomode.changed({ dataset: profiled }, path);
    const dropped = ["zoom", "turn", ...[...twomode.params().keys()].filter((name) => name.startsWith("data."))];
    return twomode.changed(Object.fromEntries(dropped.map((name) => [name, null])), path + location.search);
  };

  let current = twomode.address();
  let visits = 0;

  function travel(steps) {
    twomode.setState("drawing");
    history.go(steps);
    // Browsers keep only some fifty entries, and going past the oldest does nothing.
    const from = step();
    setTimeout(() => step() === from && twomode.refresh(), 1000);
  }

  function moved(before) {
    current = twomode.address();
    const newPage = new URL(before, location.origin).pathname !== location.pathname;
    const newDataset = datasetOf(before) !== null && datasetOf(before) !== datasetOf(current);
    if (newPage || newDataset) twomode.leave({ newDataset });
    twomode.showAddress(newPage || newDataset);
  }

  /** Bring the top bar in line with the address, and tell the data page when it comes into view. */
  twomode.showAddress = (arrived) => {
    sessionStorage.setItem(chartOf(new URL(location)), JSON.stringify(ownSettings(new URL(location))));
    const onData = location.pathname === "/";
    document.documentElement.dataset.page = onData ? "data" : "method";
    for (const link of document.querySelectorAll("nav [data-page]")) {
      link.href = twomode.pageAddress(link.dataset.page);
      link.ariaCurrent = link.dataset.page === location.pathname ? "page" : null;
    }
    document.querySelector('[data-command="undo"]').ariaDisabled = step() === 0;
    document.querySelector('[data-command="redo"]').ariaDisabled = step() >= lastStep();
    document.querySelector('[data-command="zoom-reset"]').ariaDisabled = !twomode.params().has("zoom");
    if (onData) {
      document.title = "twomode";
      const data = { path: "/", search: location.search, dark: twomode.dark(), arrived, visit: ++visits };
      dash_clientside.set_props("address", { data });
    }
  };

  if (!history.state) sessionStorage.removeItem("last-step");
  addEventListener("popstate", () => {
    moved(current);
    twomode.refresh();
  });
})();
