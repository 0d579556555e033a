// Opens the Statistics page from the card in a dataset's profile.
document.addEventListener("click", ({ target }) => {
  const dataset = target.closest("[data-statistics]")?.dataset.statistics;
  if (dataset) twomode.open(dataset, "/statistics");
});
