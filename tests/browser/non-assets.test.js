import assert from "node:assert/strict";
import { explore, file } from "./explorer.js";

/** Two shares, and a rate that creeps up, under a heading that does not give it away. */
function sharesAndRate() {
  const rows = Array.from({ length: 100 }, (_, t) => {
    const date = new Date(Date.UTC(2021, 0, 4 + t)).toISOString().slice(0, 10);
    const oak = 50 + 2 * Math.sin(1.7 * t) + 0.1 * t;
    const elm = 80 + 3 * Math.sin(2.3 * t) + 0.1 * t;
    return [date, oak.toFixed(2), elm.toFixed(2), (0.03 + 0.0001 * t + 0.00002 * Math.sin(t)).toFixed(6)].join(",");
  });
  return `Date,Oak,Elm,Korko\n${rows.join("\n")}`;
}

explore("a held column that looks like no asset is doubted beside the answer", async (explorer, page) => {
  await explorer.upload(file("rate.csv", sharesAndRate()));
  assert.ok((await explorer.weights()).Korko > 0.5);
  const answer = page.getByRole("region", { name: "Risk and return" });
  await answer.getByText("Korko looks like an interest rate").waitFor();
  await answer.getByRole("button", { name: "Leave out Korko" }).click();
  await explorer.settled();
  assert.ok(!("Korko" in (await explorer.weights())));
  assert.equal(await answer.getByText("cannot be bought").count(), 0);
});
