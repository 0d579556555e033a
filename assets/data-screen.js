// Puts the data page's newest screen on show, but never under the user's hands.
(() => {
  const data = (twomode.data ??= {});
  const screen = () => document.getElementById("data-screen");
  const controls = () => [...screen().querySelectorAll("button, input, select, summary")];
  const nameOf = (control) => control.name || control.textContent;
  const subjectAsked = () => ["data.profile", "data.import"].map((name) => twomode.params().get(name)).join();
  let visit = 0;
  let waiting = null;
  let subject = null;
  let typing = false;
  let pressing = false;

  data.asked = (address) => {
    visit = address.visit;
    // On coming back from another page, the screen that was left here must not flash up.
    if (address.arrived && subjectAsked() !== subject) screen().hidden = true;
    const reading = twomode.params().has("data.import");
    data.working("screen", { stage: reading ? "Reading the file" : "Loading", cancel: reading && (() => data.ask("discard")) });
  };

  data.drawn = (drawn) => {
    waiting = drawn;
    show();
  };

  async function show() {
    if (waiting?.visit !== visit) return;
    const now = subjectAsked();
    if (now === subject && (typing || pressing)) return data.working("screen", null);
    const { visit: showing, children } = waiting;
    const restore = now === subject ? remember() : () => (document.getElementById("data-page").scrollTop = 0);
    [waiting, subject, typing] = [null, now, false];
    dash_clientside.set_props("data-shown", { data: children });
    while (showing === visit && !screen().querySelector(`[data-visit="${showing}"]`)) await new Promise((done) => setTimeout(done));
    screen().hidden = false;
    restore();
    if (showing === visit) data.working("screen", null);
  }

  /** Dash builds the screen anew, which forgets the focus, open sections and how far panels were scrolled. */
  function remember() {
    const focused = controls().includes(document.activeElement) && nameOf(document.activeElement);
    const unfolded = screen().querySelector("details.tm-section")?.open;
    const scrolled = screen().querySelector(".tm-corrections")?.scrollTop;
    return () => {
      if (unfolded) screen().querySelector("details.tm-section")?.setAttribute("open", "");
      if (scrolled) screen().querySelector(".tm-corrections")?.scrollTo(0, scrolled);
      const control = focused && controls().find((one) => nameOf(one) === focused);
      if (!control || control === document.activeElement) return;
      control.focus();
      control.select?.();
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
