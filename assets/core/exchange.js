// Asking the server for the view. One request is in flight at a time, and an overtaken answer is never shown.
(() => {
  const REGIONS = [
    ...["picker", "toolbar", "filters", "compare", "colors", "settings", "tabs", "chart-controls", "chart-body"],
    ...["notice", "alerts", "caption", "found", "details", "selected", "findings", "notes", "dialog"],
  ];
  // While a job runs these keep describing the dimmed picture, and are dimmed with it.
  const OF_THE_PICTURE = ["chart-controls", "chart-body", "caption", "details"];
  const SECONDS_BETWEEN_CHECKS = 2;
  const SILENCES_BEFORE_RETRY = 8;
  const shown = new Map();
  const events = [];
  let number = 0;
  let inFlight = null;
  let wanted = false;
  let postponed = null;
  let watchdog;
  let launch = null;

  twomode.ui = {};
  twomode.lastRequest = () => number;
  twomode.dark = () => document.documentElement.dataset.bsTheme === "dark";

  /** Change passing state, such as the open dialog. It is not in the address, and is not undone. */
  twomode.show = (changes) => {
    mergeUi(changes);
    twomode.refresh();
  };

  /** Have the server answer a gesture or an action. */
  twomode.send = (event) => {
    events.push(event);
    twomode.refresh();
  };

  twomode.refresh = () => {
    wanted = true;
    twomode.setState("drawing");
    if (!inFlight) request();
  };

  /** Draw a running job's unfinished result, unless that would get in the user's way. Returns whether it asked. */
  twomode.refreshIfIdle = () => {
    const idle = !inFlight && !twomode.gesturing();
    if (idle) request();
    return idle;
  };

  /** "drawing", "working", "stopped", "offline" or "ready". Styles and tests both go by it. */
  twomode.setState = (state) => (document.documentElement.dataset.state = state);

  /** The user may have changed a control in this region, so it is redrawn even if the server's is the same. */
  twomode.touched = (element) => REGIONS.forEach((id) => element.closest(`#${id}`) && shown.delete(id));

  twomode.leave = ({ newDataset }) => {
    mergeUi(newDataset ? Object.fromEntries(Object.keys(twomode.ui).map((name) => [name, null])) : { dialog: null });
    postponed = null;
    events.splice(0, events.length, ...events.filter((event) => !event.gesture));
    twomode.forgetJobs();
    twomode.clearPicture();
    [...OF_THE_PICTURE, "notice", "alerts", "dialog"].forEach((id) => fill(id, null));
  };

  twomode.start = () => {
    twomode.showAddress(true);
    twomode.watchSize();
    twomode.refresh();
  };

  twomode.received = async (response) => {
    if (response.number !== inFlight?.number) return;
    clearTimeout(watchdog);
    const event = inFlight.event;
    inFlight.answered = true;
    launch = response.launch;
    twomode.countJobs(response.started);
    if (response.completed && !twomode.params().has("dataset") && location.pathname !== "/") {
      twomode.record(twomode.changed(response.completed), true);
    }
    const asked = twomode.datasetOf(inFlight.address);
    const otherData = asked !== null && asked !== twomode.datasetOf(twomode.address());
    if (response.outcome) conclude(otherData ? { ...response.outcome, changes: {} } : response.outcome);
    if (response.repeat && event) postponed = { event: { ...event, again: true }, address: inFlight.address };
    // The server drew the address as it changed it. Here a change may also have dropped the zoom.
    if (response.zoomed && !twomode.params().has("zoom")) wanted = true;
    const current = !wanted && !twomode.gesturing();
    try {
      if (current) twomode.followJob(response);
      if (current) await display(response);
    } finally {
      inFlight = null;
      if (wanted) request();
      else if (current) twomode.showJob();
      else twomode.afterGesture(twomode.refresh);
    }
  };

  twomode.dropPostponed = () => {
    postponed = null;
    if (inFlight?.event?.again) inFlight.event = null;
  };

  /** An event that waits for a job goes with every request, or a redraw would end the job. It is for one view only. */
  function takePostponed() {
    const { event = null, address } = postponed ?? {};
    postponed = null;
    if (address === twomode.address()) return event;
    if (event?.action) twomode.toast("The view changed before that was done. Ask for it again.", true);
    return null;
  }

  function request() {
    const { clientWidth: width, clientHeight: height } = document.getElementById("picture");
    const event = events.shift() ?? takePostponed();
    wanted = events.length > 0 || postponed !== null;
    inFlight = { number: ++number, address: twomode.address(), width, height, dark: twomode.dark(), event };
    const data = { ...inFlight, ui: { ...twomode.ui }, ...twomode.pictureState(), ...twomode.jobState() };
    dash_clientside.set_props("request", { data });
    watch();
  }

  async function display(response) {
    const coming = response.stale && response.job;
    for (const id of REGIONS) {
      const children = response.regions[id] ?? null;
      if (!(coming && OF_THE_PICTURE.includes(id)) && !(children && twomode.holdsBack(id))) fill(id, children);
    }
    if (response.title) document.title = `${response.title} · twomode`;
    document.getElementById("compiling").classList.toggle("on", response.compiling);
    if (response.compiling) twomode.awaitCompiler();
    document.getElementById("picture").classList.toggle("stale", Boolean(response.stale));
    const { clientWidth: width, clientHeight: height } = document.getElementById("picture");
    if (response.picture && (width !== inFlight.width || height !== inFlight.height)) wanted = true;
    else if (response.picture) await twomode.drawPicture(response.picture);
    else if (!response.stale || response.regions.notice) twomode.clearPicture();
    // Dash fills the regions on its next turn.
    await new Promise((resolve) => setTimeout(resolve));
  }

  function fill(id, children) {
    const json = JSON.stringify(children);
    if (json === (shown.get(id) ?? (document.getElementById(id).hasChildNodes() ? "" : "null"))) return;
    shown.set(id, json);
    dash_clientside.set_props(id, { children });
    if (id === "dialog") twomode.showDialog(children !== null);
  }

  function conclude(outcome) {
    if (outcome.address) twomode.record(outcome.address);
    else twomode.record(twomode.changed(outcome.changes ?? {}));
    mergeUi(outcome.ui ?? {});
    if (outcome.message) twomode.toast(outcome.message, outcome.failed);
    if (outcome.script) document.dispatchEvent(new CustomEvent("twomode:outcome", { detail: outcome.script }));
  }

  function mergeUi(changes) {
    for (const [name, value] of Object.entries(changes)) {
      if (value) twomode.ui[name] = value;
      else delete twomode.ui[name];
    }
    if ("search" in changes && !changes.search) dash_clientside.set_props("search", { value: "" });
  }

  /** Dash says nothing when a request fails, so a long silence is checked, and the request made again. */
  function watch(silences = 0) {
    const asked = inFlight;
    clearTimeout(watchdog);
    watchdog = setTimeout(async () => {
      const status = await twomode.status();
      if (asked !== inFlight || asked.answered) return;
      if (!status) twomode.setState("offline");
      const back = status && (document.documentElement.dataset.state === "offline" || (launch && status.launch !== launch));
      if (!back && (!status || status.drawing)) return watch();
      // Neither gone nor at work: most likely a large answer is on its way.
      if (!back && silences < SILENCES_BEFORE_RETRY) return watch(silences + 1);
      launch = status.launch;
      if (asked.event) events.unshift(asked.event);
      twomode.setState("drawing");
      request();
    }, SECONDS_BETWEEN_CHECKS * 1000);
  }

  twomode.status = () => fetch("/status").then((reply) => reply.json()).catch(() => null);
})();
