// A redraw can replace, disable or remove the control that the keyboard is on. The focus goes to its successor.
(() => {
  const CONTROLS = "a[href], button, input, select, textarea, summary, [tabindex='0']";
  const usable = (control) => control.isConnected && !control.disabled && control.checkVisibility({ visibilityProperty: true });
  const nameOf = (control) => control.name || control.ariaLabel || control.title || control.textContent.replace(/[\d,.]/g, "");
  const controlsOf = (region) => [...region.querySelectorAll(CONTROLS)];
  const dialog = () => document.getElementById("dialog");
  // Where the keyboard was on the page, and in the dialog above it.
  const places = { page: null, dialog: null };
  const observer = new MutationObserver(restore);

  document.addEventListener("focusin", ({ target: control }) => {
    if (!control.matches(CONTROLS) || !control.matches(":focus-visible")) return;
    const region = control.parentElement.closest("#data-screen, #dialog") ?? control.parentElement.closest("[id]");
    const peers = controlsOf(region);
    const name = nameOf(control);
    const namesake = peers.filter((peer) => nameOf(peer) === name).indexOf(control);
    places[dialog().open ? "dialog" : "page"] = { control, region, name, namesake, index: peers.indexOf(control) };
    observer.disconnect();
    observer.observe(document.documentElement, { attributeFilter: ["data-state", "data-page"] });
    if (control.id !== "plot") observer.observe(region, { childList: true, subtree: true, characterData: true, attributeFilter: ["disabled", "hidden"] });
  });
  document.addEventListener("pointerdown", () => Object.assign(places, { page: null, dialog: null }), true);
  document.addEventListener("close", () => ((places.dialog = null), restore()), true);

  twomode.restoreFocus = restore;

  function restore() {
    const place = places[dialog().open ? "dialog" : "page"];
    if (!place || ![place.control, document.body, dialog()].includes(document.activeElement)) return;
    if (place.control.id === "plot") {
      // It is hidden only until the next picture is there.
      if (usable(place.control)) return place.control.focus();
      if (document.documentElement.dataset.state !== "ready") return;
    }
    // React may also keep the element, and make another control of it.
    if (usable(place.control) && nameOf(place.control) === place.name) return;
    const heir = successor(place);
    if (!heir || heir === document.activeElement) return;
    heir.focus();
    if (heir.matches("input")) heir.select();
  }

  /** The same control anew, or the nearest in its region, or the next on the page, or the last. */
  function successor({ region, name, namesake, index }) {
    const peers = controlsOf(region);
    const namesakes = peers.filter((peer) => nameOf(peer) === name);
    const follows = (control) => region.compareDocumentPosition(control) & Node.DOCUMENT_POSITION_FOLLOWING;
    const all = controlsOf(document);
    const candidates = [namesakes[namesake], ...namesakes, ...peers.slice(index), ...peers.slice(0, index).reverse(), ...all.filter(follows), ...all.toReversed()];
    return candidates.find((control) => control && usable(control));
  }
})();
