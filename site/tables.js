// Copies a table to the clipboard, or saves it as CSV, for the buttons of src/ui/widgets/table.rs.
// Figures go as a spreadsheet reads them, and everything else as text that it will not run.
(function () {
  "use strict";

  /**
   * A figure's text is plain ASCII, and its value is a fraction where the text is a percentage.
   * @typedef {{ text: string, value?: number }} Cell
   * @typedef {{ hasHeadings: boolean, rows: Cell[][] }} Table
   */

  const DIGITS = 12;
  const PERCENT_DIGITS = 6;
  /** A clipboard takes more only slowly, and a word processor not at all. */
  const MAX_COPIED_CELLS = 300_000;
  /** In milliseconds. */
  const MESSAGE_LIFETIME = 4000;
  const FIGURE = /^(?:≈\s)?\+?(-?\d[\d,]*(?:\.\d+)?(?:e-?\d+)?)(%| billion| trillion)?$/;
  /** @type {Record<string, number>} */
  const POWERS = { "%": -2, " billion": 9, " trillion": 12 };
  /** The cells that hold two things, and what the second's column is called. */
  const PAIRS = [
    { pattern: /^(\S+) ± (\S+)$/, headings: ["", ", standard error"] },
    { pattern: /^(?:(\S+%) to (\S+%)|(\S+%) or more()|()(\S+%) or less)$/, headings: [", from", ", to"] },
    { pattern: /^(\S+%)\n(.+)$/, headings: ["", ", when"] },
  ];

  /**
   * @param {number} value
   * @param {number} digits
   */
  const rounded = (value, digits) => Number(value.toPrecision(digits));

  /**
   * @param {string} text
   * @returns {Cell}
   */
  const textCell = (text) => ({ text: text.replace(/\s+/g, " ").trim() });

  /**
   * @param {number | null} value
   * @returns {Cell}
   */
  const exactCell = (value) => (value === null ? { text: "" } : { text: String(rounded(value, DIGITS)), value });

  /**
   * @param {string} shown
   * @returns {Cell}
   */
  function shownCell(shown) {
    if (shown === "–") return { text: "" };
    const match = FIGURE.exec(shown.replaceAll("−", "-"));
    if (!match) return textCell(shown);
    const digits = match[1].replaceAll(",", "");
    const value = Number(digits) * 10 ** (POWERS[match[2]] ?? 0);
    if (match[2] === "%") return { text: `${digits}%`, value };
    return match[2] ? exactCell(value) : { text: digits, value };
  }

  /**
   * Its words, without its buttons and fields. A term's button is its word.
   * @param {Node} node
   * @returns {string}
   */
  function wordsOf(node) {
    if (node instanceof Text) return node.data;
    if (!(node instanceof Element) || node.matches("button:not(.term), input, select, [popover]")) return "";
    return [...node.childNodes].map(wordsOf).join("");
  }

  /**
   * A heading is a name, even if it looks like a number.
   * @param {HTMLTableCellElement} element
   * @returns {Cell}
   */
  function cellOf(element) {
    const shown = wordsOf(element).trim();
    if (element.tagName === "TH") return textCell(shown);
    const value = Number(element.dataset.exact);
    if (!Number.isFinite(value)) return shownCell(shown);
    return shown.endsWith("%") ? { text: `${rounded(100 * value, PERCENT_DIGITS)}%`, value } : exactCell(value);
  }

  /**
   * One column of the page as one or two, each with its heading first. A column of buttons gives none.
   * @param {(HTMLTableCellElement | undefined)[]} elements
   * @returns {Cell[][]}
   */
  function columnsOf(elements) {
    const cells = elements.map((element) => (element ? cellOf(element) : { text: "" }));
    const hasButtons = elements.some((element) => element?.querySelector("button"));
    if (hasButtons && cells.slice(1).every((cell) => cell.text === "")) return [];
    const texts = elements.map((element) => (element?.tagName === "TD" ? wordsOf(element).trim() : ""));
    const pair = PAIRS.find(({ pattern }) => texts.some((text) => pattern.test(text)));
    if (!pair) return [cells];
    return pair.headings.map((suffix, side) =>
      cells.map((cell, row) => {
        if (row === 0) return { text: cell.text + suffix };
        const parts = pair.pattern.exec(texts[row])?.slice(1).filter((part) => part !== undefined);
        if (parts) return shownCell(parts[side]);
        return side === 0 ? cell : { text: "" };
      }),
    );
  }

  /**
   * @param {HTMLTableElement} element
   * @returns {Table}
   */
  function readPage(element) {
    const rows = [...element.rows];
    const columns = [...rows[0].cells].flatMap((_, index) => columnsOf(rows.map((row) => row.cells[index])));
    if (element.dataset.period) columns[0][0].text += ` (figures for ${element.dataset.period})`;
    return { hasHeadings: true, rows: rows.map((_, row) => columns.map((column) => column[row])) };
  }

  /**
   * @param {string} json A `FigureTable` of crates/service, or why there is none.
   * @returns {Table}
   */
  function readJson(json) {
    /** @type {{ Ok?: { headings: string[], rows: { name: string, figures: (number | null)[] }[] }, Err?: string }} */
    const { Ok: table, Err: reason } = JSON.parse(json);
    if (!table) throw new RangeError(reason);
    const hasHeadings = table.headings.length > 0;
    const hasNames = table.rows.some(({ name }) => name !== "");
    const rows = table.rows.map(({ name, figures }) => [...(hasNames ? [textCell(name)] : []), ...figures.map(exactCell)]);
    return { hasHeadings, rows: hasHeadings ? [table.headings.map(textCell), ...rows] : rows };
  }

  /**
   * A spreadsheet would run a text that begins like a formula, so that gets a leading apostrophe.
   * @param {string} text
   */
  const guarded = (text) => (/^[=+\-@]/.test(text) ? `'${text}` : text);

  /** @param {string} text */
  const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

  /** @param {string} text */
  const escaped = (text) => text.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

  /** @param {Table} table */
  function asCsv({ rows }) {
    /** @param {Cell} cell */
    const write = ({ text, value }) => {
      if (value !== undefined) return String(rounded(value, DIGITS));
      return /^[=+\-@]|[,;"]/.test(text) ? quoted(guarded(text)) : text;
    };
    // The byte order mark makes Excel read the names as UTF-8.
    return `\uFEFF${rows.map((row) => `${row.map(write).join(",")}\r\n`).join("")}`;
  }

  /** @param {Table} table */
  function asTabbedText({ rows }) {
    /** @param {Cell} cell */
    const write = ({ text, value }) => {
      if (value !== undefined) return text;
      return text.startsWith('"') ? quoted(text) : guarded(text);
    };
    return rows.map((row) => row.map(write).join("\t")).join("\n");
  }

  /** @param {Table} table */
  function asHtml({ hasHeadings, rows }) {
    // Excel and LibreOffice each have their own mark for a cell that is to stay text.
    // Excel's other mark is a style, which the page's content security policy refuses as the browser checks the copy.
    const AS_TEXT = 'x:str sdnum="1033;0;@"';
    const lines = rows.map((row, index) => {
      const tag = hasHeadings && index === 0 ? "th" : "td";
      const cells = row.map(({ text, value }) => {
        if (value !== undefined) return `<td align="right">${text}</td>`;
        return text === "" ? `<${tag}></${tag}>` : `<${tag} ${AS_TEXT}>${escaped(guarded(text))}</${tag}>`;
      });
      return `<tr>${cells.join("")}</tr>`;
    });
    return `<meta charset="utf-8"><table border="1" cellspacing="0" cellpadding="4">${lines.join("")}</table>`;
  }

  /**
   * @param {DataTransfer} clipboard
   * @param {Table} table
   */
  function fill(clipboard, table) {
    clipboard.setData("text/plain", asTabbedText(table));
    clipboard.setData("text/html", asHtml(table));
  }

  /**
   * For a page that has no leave to use the clipboard's own interface, as over plain HTTP or in a frame.
   * @param {Table} table
   */
  function copyByCommand(table) {
    /** @param {ClipboardEvent} event */
    const onCopy = (event) => {
      event.preventDefault();
      event.stopPropagation();
      if (event.clipboardData) fill(event.clipboardData, table);
    };
    addEventListener("copy", onCopy, { capture: true });
    const isCopied = document.execCommand("copy");
    removeEventListener("copy", onCopy, { capture: true });
    if (!isCopied) throw new RangeError("The browser did not allow copying. Save the CSV instead.");
  }

  /**
   * Safari allows a copy only during the click, so the clipboard is given the promise of the table.
   * @param {Promise<Table>} promised
   */
  async function copy(promised) {
    const table = promised.then((table) => {
      if (table.rows.length * table.rows[0].length <= MAX_COPIED_CELLS) return table;
      throw new RangeError("This table is too large to copy. Save the CSV instead.");
    });
    const forms = Object.entries({ "text/plain": asTabbedText, "text/html": asHtml }).map(([type, write]) => {
      const blob = table.then((table) => new Blob([write(table)], { type }));
      // The table's own failure is reported below.
      blob.catch(() => {});
      return [type, blob];
    });
    try {
      await Promise.all([table, navigator.clipboard.write([new ClipboardItem(Object.fromEntries(forms))])]);
    } catch {
      copyByCommand(await table);
    }
  }

  /**
   * Does what a button says, and tells beside it how that went.
   * @param {HTMLElement} button
   * @param {Promise<Table>} table
   */
  async function give(button, table) {
    const tools = /** @type {HTMLElement} */ (button.parentElement);
    const message = /** @type {HTMLElement} */ (tools.querySelector("[aria-live]"));
    clearTimeout(Number(message.dataset.timer));
    message.textContent = "";
    try {
      if (button.dataset.action === "copy") {
        await copy(table);
        message.textContent = "Copied";
        message.dataset.timer = String(setTimeout(() => (message.textContent = ""), MESSAGE_LIFETIME));
      } else {
        const name = (tools.dataset.name ?? "").toLowerCase().match(/[a-z\d]+/g)?.join("-") ?? "table";
        window.frontierHost.downloadText(`${name}.csv`, "text/csv", asCsv(await table));
      }
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      message.textContent = error.message;
    }
  }

  window.frontierTables = {
    giveShown(button) {
      const table = /** @type {HTMLTableElement} */ (button.closest(".table")?.querySelector("table"));
      give(button, Promise.resolve(readPage(table)));
    },
    giveLater(button) {
      /** @type {(json: string) => void} */
      let deliver = () => {};
      /** @type {Promise<string>} */
      const json = new Promise((resolve) => (deliver = resolve));
      give(button, json.then(readJson));
      return deliver;
    },
    fillClipboard: (clipboard, json) => fill(clipboard, readJson(json)),
  };
})();
