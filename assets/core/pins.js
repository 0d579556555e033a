// Saves a pin's title and note as they are edited.
document.addEventListener("change", ({ target }) => {
  const pin = target.closest("[data-pin]");
  if (!pin) return;
  const [title, note] = ["title", "note"].map((name) => pin.querySelector(`[name=${name}]`).value);
  twomode.send({ action: "edit-pin", arguments: { number: pin.dataset.pin, title, note } });
});
