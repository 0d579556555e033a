// Puts the data page's newest screen on show, but never under the user's hands.
(() => {
  const data = (twomode.data ??= {});
  const screen = () => document.getElementById("data-screen");
  const subjectAsked = () => ["data.profile", "data.import", "data.tidy"].map((name) => twomode.params().get(name)).join();
  const MS_BETWEEN_CHECKS = 250;
  let visit = 0;
  let awaited = false;
  let timer;
  let waiting = null;
  let subject = null;
  let typing = false;
  let pressing = false;

  data.asked = (address) => {
    visit = address.visit;
    // On coming back from another page, the screen that was left here must not flash up.
    if (address.arrived && subjectAsked() !== subject) screen().hidden = true;
    const reading = twomode.params().has("data.import");
    data.working("screen", { stage: reading ? "Reading the file" : "Loading", share: undefined, cancel: reading && (() => data.ask("discard")) });
    awaited = reading && visit;
    check();
  };

  /** While a file is being read, the server is asked how far it has got. */
  function check() {
    const ask = () => dash_clientside.set_props("data-check", { data: { address: twomode.address(), visit, at: performance.now() } });
    clearTimeout(timer);
    timer = setTimeout(() => awaited && ask(), MS_BETWEEN_CHECKS);
  }

  data.read = ({ visit: about, share, stage }) => {
    if (about !== awaited) return;
    if (stage) data.working("screen", { share, stage });
    check();
  };

  data.drawn = (drawn) => {
    waiting = drawn;
    if (drawn.visit === awaited) awaited = false;
    show();
  };

  async function show() {
    if (waiting?.visit !== visit) return;
    const now = subjectAsked();
    if (now === subject && (typing || pressing)) return data.working("screen", null);
    const { visit: showing, children } = waiting;
    const restore = now === subject ? remember() : startAtTop();
    [waiting, subject, typing] = [null, now, false];
    dash_clientside.set_props("data-shown", { data: children });
    while (showing === visit && !screen().querySelector(`[data-visit="${showing}"]`)) await new Promise((done) => setTimeout(done));
    screen().hidden = false;
    restore();
    twomode.restoreFocus();
    if (showing === visit) data.working("screen", null);
  }

  /** On another screen the keyboard starts from its first control. */
  function startAtTop() {
    const byKeyboard = subject !== null && screen().querySelector(":focus-visible");
    return () => {
      document.getElementById("data-page").scrollTop = 0;
      if (byKeyboard) screen().querySelector("button")?.focus();
    };
  }

  /** Dash builds the screen anew, which forgets open sections and how far panels were scrolled. */
  function remember() {
    const unfolded = screen().querySelector("details.tm-section")?.open;
    const scrolled = screen().querySelector(".tm-corrections")?.scrollTop;
    return () => {
      if (unfolded) screen().querySelector("details.tm-section")?.setAttribute("open", "");
      if (scrolled) screen().querySelector(".tm-corrections")?.scrollTo(0, scrolled);
    };
  }

  const listen = (type, listener) => document.addEventListener(type, listener, { capture: true });
  listen("input", ({ target }) => (typing = target.matches("#data-screen input")));
  listen("pointerdown", ({ target }) => (pressing = Boolean(target.closest("#data-screen :is(button, input, summary)"))));
  for (const type of ["change", "focusout", "pointerup", "pointercancel"]) {
    listen(type, () => {
      if (type.startsWith("pointer")) pressing = false;
      else typing = false;
      setTimeout(show);
    });
  }
})();
