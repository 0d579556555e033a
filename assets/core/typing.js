// A redraw would put the server's value over what is being typed, so a field's region waits until it is entered.
(() => {
  let unentered = null;
  let heldBack = false;

  twomode.isTyping = () => unentered !== null && unentered === document.activeElement;

  twomode.holdsBack = (region) => {
    const held = twomode.isTyping() && document.getElementById(region).contains(unentered);
    heldBack ||= held;
    return held;
  };

  function done({ target }) {
    if (target !== unentered) return;
    // Typing that came to nothing brings no redraw of its own.
    if (heldBack && target.closest("[data-param]")) setTimeout(twomode.refresh);
    unentered = null;
    heldBack = false;
  }

  // A live field acts at each key, so its answers must not wait.
  document.addEventListener("input", ({ target }) => target.matches(":is(input, textarea):not([data-live])") && (unentered = target));
  // An English browser drops a decimal comma, and so would read 85,5 as 855.
  document.addEventListener("beforeinput", (event) => {
    const fractions = event.target.matches("input[type=number]:is([step=any], [step*='.'])");
    if (!fractions || !/^\d*,\d{0,2}$/.test(event.data)) return;
    event.preventDefault();
    document.execCommand("insertText", false, event.data.replace(",", "."));
  });
  document.addEventListener("change", done);
  document.addEventListener("focusout", done);
  document.addEventListener("keydown", (event) => event.key === "Enter" && event.target.matches("input") && done(event));
})();
