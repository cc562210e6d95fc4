// Keeps sets of files in IndexedDB, for src/ui/browser/file_store.rs. docs/formats.md has the layout.
(function () {
  "use strict";

  /** A set is dropped once no tab has used it for this many milliseconds. */
  const LIFE = 30 * 24 * 3600 * 1000;

  /** @typedef {File | { name: string, bytes: ArrayBuffer }} Kept */

  /**
   * Runs one transaction. Gives the result of the request that `ask` returns.
   * @template T
   * @param {IDBTransactionMode} mode
   * @param {(store: IDBObjectStore) => IDBRequest<T>} ask
   * @returns {Promise<T>}
   */
  function withStore(mode, ask) {
    return new Promise((resolve, reject) => {
      const opening = indexedDB.open("frontier-explorer", 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore("files");
      opening.onerror = () => reject(opening.error);
      opening.onsuccess = () => {
        try {
          const transaction = opening.result.transaction("files", mode);
          const request = ask(transaction.objectStore("files"));
          transaction.oncomplete = () => resolve(request.result);
          transaction.onabort = transaction.onerror = () => reject(transaction.error);
        } catch (error) {
          reject(error);
        }
        opening.result.close();
      };
    });
  }

  /** @type {Promise<unknown>} */
  let queue = Promise.resolve();

  /**
   * Runs some work after all that was asked before it.
   * @template T
   * @param {() => Promise<T>} work
   */
  function inTurn(work) {
    const done = queue.then(work);
    queue = done.catch(() => {});
    return done;
  }

  /** @param {string} id */
  const touch = (id) => withStore("readwrite", (store) => store.put(Date.now(), `used/${id}`));

  /**
   * @param {string} id
   * @param {Kept[]} files
   */
  const put = (id, files) => withStore("readwrite", (store) => store.put(files, `set/${id}`));

  function sweep() {
    return withStore("readwrite", (store) => {
      const walk = store.openCursor(IDBKeyRange.bound("used/", "used0"));
      walk.onsuccess = () => {
        const cursor = walk.result;
        if (cursor && cursor.value < Date.now() - LIFE) {
          store.delete(String(cursor.key).replace("used/", "set/"));
          cursor.delete();
        }
        cursor?.continue();
      };
      return walk;
    });
  }

  window.frontierFiles = {
    keep: (id, files) =>
      inTurn(async () => {
        await touch(id);
        if (await withStore("readonly", (store) => store.count(`set/${id}`))) return;
        await sweep();
        // In a private window WebKit stores bytes, but no File.
        const asBytes = () => Promise.all(files.map(async (file) => ({ name: file.name, bytes: await file.arrayBuffer() })));
        await put(id, files).catch(async () => put(id, await asBytes()));
      }),
    recall: (id) =>
      inTurn(async () => {
        const kept = /** @type {Kept[] | undefined} */ (await withStore("readonly", (store) => store.get(`set/${id}`)));
        return (kept ?? []).map((file) => (file instanceof File ? file : new File([file.bytes], file.name)));
      }),
    // The original stays, for any tab of the first release that is still open.
    adoptLast: (id) =>
      void inTurn(async () => {
        const last = await withStore("readonly", (store) => store.get("last"));
        if (last) await touch(id).then(() => put(id, last));
      }).catch(() => {}),
    forget: () => inTurn(() => withStore("readwrite", (store) => store.clear())),
  };
})();
