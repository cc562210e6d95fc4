/* exported unpack */

/**
 * A binary of the single file, from its gzipped base 64.
 * @param {string} text
 * @returns {Promise<ArrayBuffer>}
 */
function unpack(text) {
  const packed = atob(text);
  const bytes = new Uint8Array(packed.length).map((_, index) => packed.charCodeAt(index));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}
