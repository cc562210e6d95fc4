// Habits that every control shares: a held slider stays put, the focus is never lost, and browsing a menu commits nothing.
(function () {
  "use strict";

  /** Whatever grows or shrinks above a slider while it is held, the page scrolls to keep it under the pointer. */
  function holdSlidersStill() {
    let frame = 0;
    addEventListener("pointerdown", ({ target }) => {
      if (!(target instanceof HTMLInputElement) || target.type !== "range") return;
      const column = target.closest("aside");
      const scroller = column && getComputedStyle(column).position === "sticky" ? column : window;
      const top = target.getBoundingClientRect().top;
      const steady = () => {
        const drift = target.getBoundingClientRect().top - top;
        if (target.isConnected && Math.abs(drift) >= 1) scroller.scrollBy(0, drift);
        frame = requestAnimationFrame(steady);
      };
      cancelAnimationFrame(frame);
      steady();
    });
    for (const end of ["pointerup", "pointercancel", "blur"]) addEventListener(end, () => cancelAnimationFrame(frame));
  }

  /** When what has the focus goes, or is disabled, the button that is now nearest its place takes over. */
  function keepFocus() {
    /** @param {Element} within */
    const buttons = (within) => /** @type {NodeListOf<HTMLElement>} */ (within.querySelectorAll("button:enabled, summary, a[href], select"));
    /** @type {{ element: Element, places: [Element, number][] } | null} */
    let last = null;
    addEventListener("focusin", ({ target }) => {
      if (!(target instanceof Element)) return;
      last = { element: target, places: [] };
      for (let parent = target.parentElement; parent; parent = parent.parentElement) {
        const before = [...buttons(parent)].filter((other) => other.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING);
        last.places.push([parent, before.length]);
      }
    });
    new MutationObserver(() => {
      const isLost = document.activeElement === document.body || document.activeElement === last?.element;
      if (!last || !isLost || (last.element.isConnected && !last.element.matches(":disabled"))) return;
      const { places } = last;
      last = null;
      for (const [parent, index] of places.filter(([parent]) => parent.isConnected)) {
        const all = [...buttons(parent)];
        const heir = [...all.slice(index), ...all.slice(0, index).reverse()].find((button) => button.getClientRects().length > 0);
        if (heir) return heir.focus({ preventScroll: true });
      }
    }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["disabled"] });
  }

  /** Keys that move through a closed menu only show its choices. Enter, or leaving it, takes one; Esc takes none. */
  function browseMenus() {
    /** A change this many milliseconds after a key is that key's. One from an open list comes later. */
    const AT_ONCE = 150;
    /** @type {{ menu: HTMLSelectElement, index: number, time: number, isPending: boolean } | null} */
    let browsing = null;
    /** @param {boolean} isTaken */
    const finish = (isTaken) => {
      const ended = browsing;
      browsing = null;
      if (!ended?.isPending) return;
      if (!isTaken) ended.menu.selectedIndex = ended.index;
      else if (ended.menu.selectedIndex !== ended.index) ended.menu.dispatchEvent(new Event("change", { bubbles: true }));
    };
    addEventListener("keydown", (event) => {
      const menu = event.target;
      if (!(menu instanceof HTMLSelectElement)) return;
      if (event.key === "Enter" || event.key === "Escape") {
        if (browsing?.isPending) event.preventDefault();
        finish(event.key === "Enter");
      } else if (/^(Arrow.*|Page.*|Home|End|\S)$/.test(event.key)) {
        browsing = { menu, index: menu.selectedIndex, isPending: false, ...browsing, time: performance.now() };
      }
    }, true);
    addEventListener("change", (event) => {
      if (browsing?.menu !== event.target) return;
      if (performance.now() - browsing.time > AT_ONCE) return void (browsing = null);
      browsing.isPending = true;
      event.stopPropagation();
    }, true);
    addEventListener("focusout", () => finish(true), true);
  }

  holdSlidersStill();
  keepFocus();
  browseMenus();
})();
