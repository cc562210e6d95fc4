// Keeps sets of files in IndexedDB, for src/ui/browser/file_store.rs. docs/formats.md has the layout.
(function () {
  "use strict";

  /** A set is dropped once no tab has used it for this many milliseconds. */
  const MAX_UNUSED_TIME = 30 * 24 * 3600 * 1000;

  /** @typedef {File | { name: string, bytes: ArrayBuffer }} StoredFile */

  /**
   * Runs one transaction. Gives the result of the request that `makeRequest` returns.
   * @template T
   * @param {IDBTransactionMode} mode
   * @param {(store: IDBObjectStore) => IDBRequest<T>} makeRequest
   * @returns {Promise<T>}
   */
  function withStore(mode, makeRequest) {
    return new Promise((resolve, reject) => {
      const opening = indexedDB.open("frontier-explorer", 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore("files");
      opening.onerror = () => reject(opening.error);
      opening.onsuccess = () => {
        try {
          const transaction = opening.result.transaction("files", mode);
          const request = makeRequest(transaction.objectStore("files"));
          transaction.oncomplete = () => resolve(request.result);
          transaction.onabort = () => reject(transaction.error);
          transaction.onerror = () => reject(transaction.error);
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
  function enqueue(work) {
    if (window.frontierHost.isEmbedded()) return Promise.reject(new Error("An embedded figure has no storage."));
    const done = queue.then(work);
    queue = done.catch(() => {});
    return done;
  }

  /** @param {string} id */
  const markUsed = (id) => withStore("readwrite", (store) => store.put(Date.now(), `used/${id}`));

  /**
   * @param {string} id
   * @param {StoredFile[]} files
   */
  const putSet = (id, files) => withStore("readwrite", (store) => store.put(files, `set/${id}`));

  function dropUnusedSets() {
    return withStore("readwrite", (store) => {
      // "0" is the character after "/", so these are the keys that start with "used/".
      const request = store.openCursor(IDBKeyRange.bound("used/", "used0"));
      request.onsuccess = () => {
        const cursor = request.result;
        if (!cursor) return;
        if (cursor.value < Date.now() - MAX_UNUSED_TIME) {
          store.delete(String(cursor.key).replace("used/", "set/"));
          cursor.delete();
        }
        cursor.continue();
      };
      return request;
    });
  }

  /** @param {File} file */
  async function asBytes(file) {
    return { name: file.name, bytes: await file.arrayBuffer() };
  }

  /** @param {StoredFile} stored */
  function asFile(stored) {
    return stored instanceof File ? stored : new File([stored.bytes], stored.name);
  }

  /**
   * @param {string} id
   * @param {File[]} files
   */
  async function keep(id, files) {
    await markUsed(id);
    const copies = await withStore("readonly", (store) => store.count(`set/${id}`));
    if (copies > 0) return;
    await dropUnusedSets();
    try {
      await putSet(id, files);
    } catch {
      // In a private window WebKit stores bytes, but no File.
      await putSet(id, await Promise.all(files.map(asBytes)));
    }
  }

  /** @param {string} id */
  async function recall(id) {
    /** @type {StoredFile[] | undefined} */
    const stored = await withStore("readonly", (store) => store.get(`set/${id}`));
    return (stored ?? []).map(asFile);
  }

  /**
   * Copies the first release's one set to an id. The original stays, for any tab of that release that is still open.
   * @param {string} id
   */
  async function adoptLast(id) {
    const last = await withStore("readonly", (store) => store.get("last"));
    if (!last) return;
    await markUsed(id);
    await putSet(id, last);
  }

  window.frontierFiles = {
    keep: (id, files) => enqueue(() => keep(id, files)),
    recall: (id) => enqueue(() => recall(id)),
    adoptLast(id) {
      enqueue(() => adoptLast(id)).catch(() => {});
    },
    forget: () => enqueue(() => withStore("readwrite", (store) => store.clear())),
  };
})();
