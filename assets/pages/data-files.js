// Files that are chosen, dropped or pasted go to the server as they are, with progress.
(() => {
  const root = () => document.getElementById("data-root");
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  const megabytes = (bytes) => (bytes / 2 ** 20).toFixed(bytes < 2 ** 23 ? 1 : 0);
  const LOST = "The file could not be sent. Check that it is a file and not a folder, and that twomode is running.";
  let sending = null;

  /** `side` is "row", "column" or "link" for a table of attributes, and "replace" for a corrected version. */
  async function bringIn(files, side = "") {
    if (!files.length || sending) return;
    if (location.pathname !== "/") twomode.navigate(twomode.pageAddress("/"));
    const limit = Number(root().dataset.uploadLimit);
    const large = files.find((file) => file.size > limit);
    twomode.data.fail("");
    try {
      if (large) throw new Error(`${large.name} is larger than the upload limit of ${megabytes(limit)} MB. Open it by its path instead.`);
      let batch = "";
      for (const file of files) batch = await send(file, batch);
      twomode.data.ask("uploaded", { batch, side });
    } catch (error) {
      twomode.data.fail(error.message);
    } finally {
      sending = null;
      twomode.data.working("upload", null);
    }
  }

  const send = (file, batch) =>
    new Promise((resolve, reject) => {
      const request = (sending = new XMLHttpRequest());
      const report = (done) =>
        twomode.data.working("upload", {
          stage: `Copying ${file.name}: ${megabytes(done)} of ${megabytes(file.size)} MB`,
          share: done / (file.size || 1),
          cancel: () => request.abort(),
        });
      request.open("POST", `/data/upload?${new URLSearchParams({ name: file.name, batch })}`);
      request.setRequestHeader("Content-Type", "application/octet-stream");
      request.responseType = "json";
      request.upload.onprogress = ({ loaded }) => report(loaded);
      request.onload = () => (request.response?.batch ? resolve(request.response.batch) : reject(new Error(request.response?.error ?? LOST)));
      request.onerror = () => reject(new Error(LOST));
      request.onabort = () => reject(new Error(""));
      report(0);
      request.send(file);
    });

  function bringInCells(text) {
    if (/\S\s*[\r\n]\s*\S/.test(text)) bringIn([new File([text], "Pasted cells.txt")]);
    else twomode.data.fail("The clipboard holds no table. Select the cells in your spreadsheet, with their names, and copy them first.");
  }

  document.addEventListener("click", ({ target }) => {
    const side = target.closest("[data-upload]")?.dataset.upload;
    if (side !== undefined) {
      const chooser = Object.assign(document.createElement("input"), { type: "file", multiple: !side || side === "replace" });
      chooser.onchange = () => bringIn([...chooser.files], side);
      chooser.click();
    } else if (target.closest("[data-paste]")) {
      navigator.clipboard.readText().then(bringInCells, () => twomode.toast("Now press Ctrl+V, or ⌘V on a Mac."));
    }
  });

  document.addEventListener("paste", ({ target, clipboardData }) => {
    if (!document.querySelector(".tm-start")?.offsetParent || target.closest?.("input, textarea")) return;
    // A spreadsheet puts a picture of the cells on the clipboard too, so text comes first.
    const text = clipboardData.getData("text/plain");
    if (clipboardData.files.length && !/[\t\n]/.test(text.trim())) bringIn([...clipboardData.files]);
    else bringInCells(text);
  });

  // A file can be dropped on any page. On a profile, each side's panel takes a table of its attributes.
  const sideUnder = ({ target }) => target.closest?.(".tm-panel")?.querySelector("[data-upload]")?.dataset.upload ?? "";

  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.documentElement.dataset.dropping = sideUnder(event) || "data";
  });

  document.addEventListener("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) delete document.documentElement.dataset.dropping;
  });

  document.addEventListener("drop", (event) => {
    delete document.documentElement.dataset.dropping;
    if (!hasFiles(event)) return;
    event.preventDefault();
    bringIn([...event.dataTransfer.files], sideUnder(event));
  });
})();
