// The job that the view is waiting for: starting it, its progress, and Cancel.
(() => {
  const tab = Math.random().toString(36).slice(2);
  const element = (id) => document.getElementById(id);
  let number = 0;
  let running = null;
  let cancelled = null;
  let offered = "";
  let approved = "";
  let finished = "";
  let failures = {};
  let compilerCheck;

  twomode.jobsStarted = () => number;

  twomode.jobState = () => {
    const state = { failures, finished, approved };
    finished = "";
    return state;
  };

  twomode.forgetJobs = () => {
    failures = {};
    cancelled = null;
  };

  twomode.followJob = ({ job, offered: longJob }) => {
    offered = longJob ?? "";
    if (!job && !longJob) twomode.dropPostponed();
    if (job !== running) stop();
    if (job !== cancelled) cancelled = null;
    if (job && !running && !cancelled) {
      running = job;
      twomode.jobProgressed({ number: ++number, share: 0, stage: "Starting" });
      dash_clientside.set_props("job", { data: { key: job, tab, number } });
    }
  };

  twomode.showJob = () => twomode.setState(running ? "working" : cancelled ? "stopped" : "ready");

  twomode.jobProgressed = (progress) => {
    if (progress.number !== number) return;
    const compiling = element("compiling").classList.contains("on");
    const stage = progress.stage.replace(/^./, (first) => first.toUpperCase());
    element("progress-stage").textContent = compiling ? `${stage} (slower on the first start)` : stage;
    element("progress-bar").value = progress.share;
  };

  twomode.jobEnded = (job) => {
    if (job.number !== number || !running) return;
    running = null;
    finished = job.key;
    failures = { ...failures, ...job.failures };
    twomode.resume();
  };

  twomode.jobCommands = {
    cancel() {
      cancelled = running;
      stop();
      twomode.dropPostponed();
      twomode.setState("stopped");
    },
    retry() {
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

  function stop() {
    if (running) navigator.sendBeacon(`/cancel/${tab}/${number}`);
    running = null;
  }

  addEventListener("pagehide", stop);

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
