// The job that the view is waiting for: starting it, its progress, and Cancel.
(() => {
  const tab = Math.random().toString(36).slice(2);
  const element = (id) => document.getElementById(id);
  let started = 0;
  let running = null;
  let cancelled = [];
  let offered = [];
  let approved = [];
  let finished = "";
  let failures = {};
  let interimAskedFor;
  let compilerCheck;

  twomode.countJobs = (count) => (started += count);
  twomode.jobsStarted = () => started;

  twomode.jobState = () => {
    const state = { tab, failures, finished, approved, cancelled };
    finished = "";
    return state;
  };

  twomode.forgetJobs = () => {
    failures = {};
    cancelled = [];
  };

  /** The server has started the job already. A background callback brings its progress and its end. */
  twomode.followJob = ({ job, offered: longJob, stopped, failures: known }) => {
    offered = longJob ?? [];
    failures = { ...failures, ...known };
    if (!job) twomode.dropPostponed();
    if (!stopped) cancelled = [];
    if (job && job.number !== running?.number) {
      showProgress({ share: 0, stage: "Starting" });
      dash_clientside.set_props("job", { data: { key: job.key, number: job.number, tab } });
    }
    running = job;
  };

  twomode.showJob = () => twomode.setState(running ? "working" : cancelled.length ? "stopped" : "ready");

  twomode.jobProgressed = (progress) => {
    if (progress.number !== running?.number) return;
    showProgress(progress);
    if (progress.interim && progress.interim !== interimAskedFor && twomode.refreshIfIdle()) interimAskedFor = progress.interim;
  };

  twomode.jobEnded = (job) => {
    if (job.number !== running?.number) return;
    running = null;
    if (job.failures) finished = job.key;
    failures = { ...failures, ...job.failures };
    twomode.refresh();
  };

  twomode.jobCommands = {
    cancel() {
      if (!running) return;
      cancelled = running.tasks;
      stop(running.number);
      twomode.dropPostponed();
      // What had finished is shown, and the old caption goes.
      twomode.refresh();
    },
    retry() {
      approved = [...approved, ...cancelled];
      twomode.forgetJobs();
      twomode.refresh();
    },
    approve() {
      approved = offered;
      twomode.refresh();
    },
  };

  twomode.awaitCompiler = () => {
    compilerCheck ??= setInterval(async () => {
      if ((await twomode.status())?.compiling) return;
      element("compiling").classList.remove("on");
      clearInterval(compilerCheck);
    }, 2000);
  };

  function showProgress({ share, stage }) {
    const compiling = element("compiling").classList.contains("on");
    const words = stage.replace(/^./, (first) => first.toUpperCase());
    for (const line of document.querySelectorAll(".tm-job-stage")) line.textContent = compiling ? `${words} (slower on the first start)` : words;
    for (const bar of document.querySelectorAll(".tm-job-bar")) bar.value = share;
  }

  /** Ends the jobs that requests up to this number have started. */
  function stop(number) {
    navigator.sendBeacon(`/cancel/${tab}/${number}`);
    running = null;
  }

  addEventListener("pagehide", () => stop(twomode.lastRequest()));
  // A page that the browser kept, and shows again, has lost its job.
  addEventListener("pageshow", (event) => event.persisted && twomode.refresh());

  // If the app is stopped or restarted under a job, Dash's polling ends without a word.
  let lastServer = null;
  setInterval(async () => {
    if (!running) return;
    const status = await twomode.status();
    if (running && (!status || (lastServer && status.launch !== lastServer))) {
      running = null;
      twomode.refresh();
    }
    lastServer = status?.launch ?? lastServer;
  }, 2000);
})();
