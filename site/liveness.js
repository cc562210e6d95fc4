// Tells whether the stored work froze or crashed its tab, for src/ui/browser/liveness.rs. docs/formats.md has the keys.
// A tab marks its work until it has been solved and drawn. A tab that closes takes its mark away, and one that is merely
// busy answers when it is called, so a mark that nobody answers for was left by a freeze or a crash.
(function () {
  "use strict";

  const WORK_KEY = "frontier-explorer/work";
  const MARK_KEY = "frontier-explorer/opening";
  /** A tab has this many milliseconds to answer. */
  const ANSWER_TIME = 2500;
  /** The charts start to draw an answer within this many milliseconds. */
  const DRAWING_TIME = 250;

  const tabId = `${Date.now()}-${Math.random()}`;
  /** @type {BroadcastChannel | null} */
  let channel = null;
  /** An embedded figure never checks, and so leaves storage and the other tabs alone. */
  let hasChecked = false;
  let isBusy = false;
  let hasCrashed = false;
  /** From the opening of the work until the tab is left. An earlier mark would cover the one that is being checked. */
  let isOpen = false;
  let wasInterrupted = false;
  let unmarkTimer = 0;

  /**
   * Storage can be full or forbidden, and then nothing is reopened either.
   * @template T
   * @param {() => T} use
   */
  function tryStorage(use) {
    if (!hasChecked) return null;
    try {
      return use();
    } catch {
      return null;
    }
  }

  /** The latest work is marked too, if it is this tab's. */
  function mark() {
    if (!isOpen) return;
    tryStorage(() => {
      sessionStorage.setItem(MARK_KEY, tabId);
      const latest = localStorage.getItem(WORK_KEY);
      if (latest !== null && latest === sessionStorage.getItem(WORK_KEY)) localStorage.setItem(MARK_KEY, tabId);
    });
  }

  function unmark() {
    if (hasCrashed) return;
    tryStorage(() => {
      for (const storage of [sessionStorage, localStorage]) {
        if (storage.getItem(MARK_KEY) === tabId) storage.removeItem(MARK_KEY);
      }
    });
  }

  /** @param {boolean} isNowBusy */
  function setBusy(isNowBusy) {
    isBusy = isNowBusy;
    clearTimeout(unmarkTimer);
    if (isBusy) mark();
    else unmarkTimer = window.setTimeout(unmark, DRAWING_TIME);
  }

  /** The mark on the work that this tab will open: its own, or else the latest. */
  function storedMark() {
    return tryStorage(() => (sessionStorage.getItem(WORK_KEY) === null ? localStorage : sessionStorage).getItem(MARK_KEY));
  }

  /**
   * @param {string} id
   * @returns {Promise<boolean>}
   */
  function isAlive(id) {
    return new Promise((resolve) => {
      channel?.addEventListener("message", ({ data }) => {
        if (data.alive === id) resolve(true);
      });
      channel?.postMessage({ calling: id });
      setTimeout(() => resolve(false), ANSWER_TIME);
    });
  }

  async function check() {
    hasChecked = true;
    channel = tryStorage(() => new BroadcastChannel(MARK_KEY));
    channel?.addEventListener("message", ({ data }) => {
      if (data.calling === tabId && !hasCrashed) channel?.postMessage({ alive: tabId });
    });
    const markedBy = storedMark();
    if (markedBy !== null && !(await isAlive(markedBy))) {
      // The tab may have closed in the meantime.
      wasInterrupted = storedMark() === markedBy;
    }
  }

  addEventListener("pagehide", () => {
    isOpen = false;
    unmark();
  });
  addEventListener("pageshow", ({ persisted }) => {
    if (persisted) isOpen = true;
  });

  // A hidden tab can be suspended or discarded without a word. It draws nothing until it is shown again.
  document.addEventListener("freeze", unmark);
  document.addEventListener("visibilitychange", () => {
    if (document.hidden) {
      unmark();
      return;
    }
    mark();
    setBusy(isBusy);
  });

  window.frontierLiveness = {
    check,
    wasInterrupted: () => wasInterrupted,
    begin() {
      isOpen = true;
      setBusy(true);
    },
    mark,
    setBusy,
    markCrash() {
      mark();
      hasCrashed = true;
    },
  };
})();
