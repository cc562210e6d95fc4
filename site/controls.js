// Behaviour that every control shares: a held slider stays put, the focus is never lost, and browsing a menu commits nothing.
(function () {
  "use strict";

  /** Whatever grows or shrinks above a slider while it is held, the page scrolls to keep it under the pointer. */
  function holdSlidersStill() {
    let frameRequest = 0;

    addEventListener("pointerdown", ({ target }) => {
      if (!(target instanceof HTMLInputElement) || target.type !== "range") return;
      const column = target.closest("aside");
      const scroller = column && getComputedStyle(column).position === "sticky" ? column : window;
      const initialTop = target.getBoundingClientRect().top;
      const cancelDrift = () => {
        const drift = target.getBoundingClientRect().top - initialTop;
        if (target.isConnected && Math.abs(drift) >= 1) scroller.scrollBy(0, drift);
        frameRequest = requestAnimationFrame(cancelDrift);
      };
      cancelAnimationFrame(frameRequest);
      cancelDrift();
    });

    for (const type of ["pointerup", "pointercancel", "blur"]) {
      addEventListener(type, () => cancelAnimationFrame(frameRequest));
    }
  }

  /**
   * Where an element stands in one of its ancestors: `index` of that ancestor's buttons come before it.
   * @typedef {{ ancestor: Element, index: number }} Position
   */

  /** @param {Element} ancestor */
  function buttonsIn(ancestor) {
    const buttons = ancestor.querySelectorAll("button:enabled, summary, a[href], select");
    return [.../** @type {NodeListOf<HTMLElement>} */ (buttons)];
  }

  /**
   * @param {Element} element
   * @returns {Position[]} The nearest ancestor comes first.
   */
  function positionsOf(element) {
    /** @param {Element} button */
    const comesBefore = (button) => button.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING;
    const positions = [];
    for (let ancestor = element.parentElement; ancestor; ancestor = ancestor.parentElement) {
      positions.push({ ancestor, index: buttonsIn(ancestor).filter(comesBefore).length });
    }
    return positions;
  }

  /**
   * In the nearest ancestor that has a visible button: the first after the position, or else the last before it.
   * @param {Position[]} positions
   */
  function nearestButton(positions) {
    for (const { ancestor, index } of positions) {
      if (!ancestor.isConnected) continue;
      const buttons = buttonsIn(ancestor);
      const candidates = [...buttons.slice(index), ...buttons.slice(0, index).reverse()];
      const visible = candidates.find((button) => button.getClientRects().length > 0);
      if (visible) return visible;
    }
    return null;
  }

  /** When what has the focus goes, or is disabled, the button that is now nearest its place takes over. */
  function keepFocus() {
    /** @type {{ element: Element, positions: Position[] } | null} */
    let lastFocused = null;

    addEventListener("focusin", ({ target }) => {
      if (target instanceof Element) lastFocused = { element: target, positions: positionsOf(target) };
    });

    const observer = new MutationObserver(() => {
      if (!lastFocused) return;
      const { element, positions } = lastFocused;
      const hasFocusMovedOn = document.activeElement !== document.body && document.activeElement !== element;
      // In a frame, the focus may have gone to the page around it.
      if (hasFocusMovedOn || (window !== top && !document.hasFocus())) return;
      const isStillUsable = element.isConnected && !element.matches(":disabled");
      if (isStillUsable) return;
      lastFocused = null;
      nearestButton(positions)?.focus({ preventScroll: true });
    });
    observer.observe(document.body, { childList: true, subtree: true, attributeFilter: ["disabled"] });
  }

  /** Keys that move through a closed menu only show its choices. Enter, or leaving it, takes one; Esc takes none. */
  function browseMenus() {
    /** A change this many milliseconds after a key is that key's. One from an open list comes later. */
    const MAX_KEY_DELAY = 150;
    const BROWSING_KEYS = /^(Arrow.*|Page.*|Home|End|\S)$/;
    /** @type {{ menu: HTMLSelectElement, initialIndex: number, keyTime: number, hasHeldChange: boolean } | null} */
    let browsing = null;

    function commit() {
      const ended = browsing;
      browsing = null;
      if (ended?.hasHeldChange && ended.menu.selectedIndex !== ended.initialIndex) {
        ended.menu.dispatchEvent(new Event("change", { bubbles: true }));
      }
    }

    function revert() {
      if (browsing?.hasHeldChange) browsing.menu.selectedIndex = browsing.initialIndex;
      browsing = null;
    }

    /** @param {KeyboardEvent} event */
    function onKey(event) {
      const menu = event.target;
      if (!(menu instanceof HTMLSelectElement)) return;
      if (event.key === "Enter" || event.key === "Escape") {
        if (browsing?.hasHeldChange) event.preventDefault();
        if (event.key === "Enter") commit();
        else revert();
      } else if (BROWSING_KEYS.test(event.key)) {
        browsing ??= { menu, initialIndex: menu.selectedIndex, keyTime: 0, hasHeldChange: false };
        browsing.keyTime = performance.now();
      }
    }

    /** @param {Event} event */
    function holdBackChange(event) {
      if (!browsing || browsing.menu !== event.target) return;
      if (performance.now() - browsing.keyTime > MAX_KEY_DELAY) {
        browsing = null;
        return;
      }
      browsing.hasHeldChange = true;
      event.stopPropagation();
    }

    addEventListener("keydown", onKey, { capture: true });
    addEventListener("change", holdBackChange, { capture: true });
    addEventListener("focusout", commit, { capture: true });
  }

  holdSlidersStill();
  keepFocus();
  browseMenus();
})();
