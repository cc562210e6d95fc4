/**
 * Daily prices from a seeded one-factor market, as CSV, for the tests and the benchmarks.
 * @param {number} assets
 * @param {number} days
 */
export function prices(assets, days) {
  let seed = 1;
  const noise = () => (seed = (seed * 48271) % 2147483647) / 2147483647 - 0.5;
  const level = Array.from({ length: assets }, () => 100);
  const rows = Array.from({ length: days }, (_, day) => {
    const market = 0.02 * noise();
    const cells = level.map((_, i) => (level[i] *= 1.0004 + market + (0.02 + 0.005 * (i % 7)) * noise()).toFixed(4));
    return `${new Date(Date.UTC(2010, 0, 4 + 7 * Math.floor(day / 5) + (day % 5))).toISOString().slice(0, 10)},${cells}`;
  });
  return `date,${level.map((_, i) => `S${i}`)}\n${rows.join("\n")}\n`;
}
