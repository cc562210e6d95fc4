// Links that carry a history or a course, and those that earlier releases made.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import axe from "axe-core";
import { INDUSTRIES, assertSameWeights, explore, file, prices } from "./explorer.js";

const TWENTY_YEARS = { version: 1, data: { from: "1990", to: "2009" }, objective: { kind: "sharpe", risk_free: 0.03 }, backtest: {} };
const dataBox = (page) => page.getByRole("checkbox", { name: "Put the data in the link" });
const settingsOf = (link) => JSON.parse(Buffer.from(link.split(".")[2], "base64url"));

/** Runs `act` in Share, with the data in the link. */
function withData(explorer, act) {
  return explorer.sharing(async () => {
    await dataBox(explorer.page).check();
    await explorer.sees("the data itself is in the link");
    return act();
  });
}

const dataLink = (explorer) => withData(explorer, () => explorer.page.getByRole("textbox", { name: "Link", exact: true }).inputValue());

/** As a student's browser would be. */
async function startAfresh(explorer, page) {
  await page.getByRole("button", { name: "Share", exact: true }).click();
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Forget everything" }).click()]);
  await explorer.settled();
}

/** Its figures, once it has run to its end. */
async function backtest(explorer, page) {
  await explorer.show("Backtest");
  await page.getByRole("button", { name: "Export the backtest" }).waitFor();
  return page.locator(".performances").innerText();
}

function checksum(bytes) {
  return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193) >>> 0, 0x811c9dc5).toString(16).padStart(8, "0");
}

async function assertAccessible(page) {
  await page.evaluate(axe.source);
  assert.deepEqual((await page.evaluate(() => window.axe.run())).violations.map(({ id, nodes }) => [id, nodes[0].html]), []);
}

explore("the links and the exercise of 5126eb3 open whole", async (explorer, page) => {
  const { links, exercise } = JSON.parse(readFileSync("tests/fixtures/links-5126eb3.json", "utf8"));
  for (const { link, weights } of links) {
    await explorer.visit(link);
    assertSameWeights(await explorer.weights(), weights);
    assert.deepEqual(settingsOf(await explorer.link()), settingsOf(link));
  }
  await explorer.visit(exercise.link);
  await explorer.sees(exercise.question);
  for (const [name, answer] of Object.entries(exercise.answers)) {
    await explorer.field(name).fill(answer);
    await page.keyboard.press("Enter");
    await explorer.sees(`Right: ${answer}`);
  }
  await explorer.press("See it in the explorer");
  assertSameWeights(await explorer.weights(), exercise.weights);
}, { visit: false });

explore("a class backtests on the history in a link, reloads, and shares it on", async (explorer, page) => {
  await explorer.upload([INDUSTRIES, file("years.json", TWENTY_YEARS)]);
  const [weights, results] = [await explorer.weights(), await backtest(explorer, page)];
  assert.match(await explorer.link(), /^#s1\./);
  const link = await dataLink(explorer);
  assert.ok(link.length < 8000, String(link.length));

  await startAfresh(explorer, page);
  await explorer.visit(new URL(link).hash);
  assert.equal(new URL(page.url()).hash, "");
  assert.deepEqual([await explorer.weights(), await backtest(explorer, page)], [weights, results]);
  await explorer.reload();
  assert.deepEqual(await explorer.weights(), weights);
  await explorer.show("Data");
  await explorer.sees("1990-01-01");
  assert.equal(await dataLink(explorer), link);

  // Agreeing for one file says nothing of the next.
  await explorer.upload(file("private.csv", prices(3, 50)));
  assert.match(await explorer.link(), /^#s1\./);
});

explore("a teacher tries an exercise on two files as one history", async (explorer, page) => {
  await explorer.upload([file("first.csv", prices(2, 60)), file("second.csv", prices(3, 50).replaceAll("S", "T"))]);
  const weights = await explorer.weights();
  await page.getByRole("button", { name: "Share", exact: true }).click();
  await dataBox(page).check();
  await explorer.sees("60 rows of 5 columns");
  await explorer.unfold("Set this as an exercise");
  await page.getByRole("button", { name: "Try it as a student" }).click();
  for (const name of ["Expected return", "Volatility"]) {
    await page.locator(".exercise").getByRole("textbox", { name }).fill("1");
    await page.keyboard.press("Enter");
  }
  await explorer.press("See it in the explorer");
  // An exercise is solved from the rounded figures that it shows.
  const found = await explorer.weights();
  for (const name in weights) assert.ok(Math.abs(found[name] - weights[name]) < 0.002, name);
});

explore("a history that is too large says by how much, and stays out of the link", async (explorer, page) => {
  await explorer.upload(INDUSTRIES);
  await explorer.sharing(async () => {
    await dataBox(page).check();
    await explorer.sees(/819 rows of 12 columns take [\d,]+ characters, which is [\d,]+ too many/);
    await explorer.sees("It does not hold the rows of your file");
    assert.match(await page.getByRole("textbox", { name: "Link", exact: true }).inputValue(), /#s1\./);
    await assertAccessible(page);
  });
});

explore("a link that mail may cut says so", async (explorer, page) => {
  const warnings = () => explorer.sharing(() => explorer.sees("Anyone with the link").then(() => page.getByText("mail programs will cut it").count()));
  assert.equal(await warnings(), 0);
  await explorer.upload([file("wide.csv", prices(20, 60)), file("two.json", { version: 1, estimates: [{}, { last: 40 }] })]);
  assert.ok((await explorer.link()).length > 8000);
  assert.equal(await warnings(), 1);
});

explore("a history that is cut short, changed or unpacks to too much is refused, and the work stays", async (explorer) => {
  await explorer.upload(file("class.csv", prices(4, 60)));
  const link = new URL(await dataLink(explorer)).hash;
  await explorer.upload(file("mine.csv", prices(6, 90)));
  const own = await explorer.weights();
  const json = Buffer.from('{"version":1}');
  const zeros = Buffer.concat([Buffer.from("\0FH1"), deflateSync(Buffer.alloc(5 << 20))]);
  const swollen = `#s2.data.${checksum(Buffer.concat([json, zeros]))}.${json.toString("base64url")}.${zeros.toString("base64url")}`;
  const changed = link.slice(0, -50) + (link.at(-50) === "A" ? "B" : "A") + link.slice(-49);
  for (const [bad, reason] of [[link.slice(0, -40), "damaged"], [changed, "damaged"], [swollen, "more than the limit"], ["#s2.other.x", "newer release"]]) {
    await explorer.visit(bad, "invalid");
    await explorer.sees(reason);
    await explorer.press("Keep what I had");
    assert.deepEqual(await explorer.weights(), own);
  }
});

explore("a student follows a teacher's course, which the teacher can reopen", async (explorer, page) => {
  const title = "<i>Finance</i> 101";
  const titles = () => page.locator(".course li strong").allInnerTexts();
  const add = (label) => page.getByRole("combobox", { name: "Add a lesson or a ready exercise" }).selectOption({ label });
  await explorer.upload(file("class.csv", prices(25, 60)));
  const [[volatility], weights] = [await explorer.point(), await explorer.weights()];
  const course = await withData(explorer, async () => {
    await explorer.unfold("Set this as an exercise");
    await explorer.field("Your question").fill("Our own question");
    const exercise = await explorer.field("Address of the exercise").inputValue();
    await explorer.unfold("Make a course");
    await explorer.field("Title of the course").fill(title);
    await add("2. Mixing two assets");
    await add("8. Beta and the CAPM");
    await page.getByRole("button", { name: "Move up" }).last().click();
    for (const address of ["https://example.org/#nothing", exercise]) {
      await explorer.field("Or paste the address").fill(address);
      await page.keyboard.press("Enter");
      if (address !== exercise) await explorer.sees("no such lesson or exercise");
    }
    await page.getByRole("button", { name: "Move up" }).last().click();
    await add("Exercise: The tangency portfolio");
    await assertAccessible(page);
    return new URL(await explorer.field("Address of the course").inputValue()).hash;
  });

  await startAfresh(explorer, page);
  await page.evaluate((course) => (location.hash = course), course);
  await page.getByRole("heading", { name: title }).waitFor();
  const listed = ["Beta and the CAPM", "Our own question", "Mixing two assets", "The tangency portfolio"];
  assert.deepEqual(await titles(), listed);
  await assertAccessible(page);

  await explorer.visit("#lesson/beta/5");
  await explorer.sees(`1 of 4 in ${title}`);
  await explorer.field("Your answer").fill("-1");
  await explorer.press("Check");
  await explorer.press("Next exercise");
  await explorer.sees(`2 of 4 in ${title}`);
  await explorer.settled();
  await explorer.field("Volatility").fill(String(100 * volatility));
  await page.keyboard.press("Enter");
  await explorer.sees("Right");
  await explorer.field("Expected return").fill("0");
  await page.keyboard.press("Enter");
  await explorer.press("Next lesson");
  await explorer.sees(`3 of 4 in ${title}`);
  await explorer.press("Back");
  await explorer.sees(`2 of 4 in ${title}`);
  await explorer.press("See it in the explorer");
  assert.deepEqual(await explorer.weights(), weights);

  await explorer.reload();
  await page.getByRole("link", { name: "Learn" }).click();
  await page.getByRole("link", { name: "All lessons" }).click();
  assert.deepEqual(await page.locator("li.done strong").allInnerTexts(), listed.slice(0, 2));
  await explorer.sharing(async () => {
    await explorer.unfold("Make a course");
    assert.equal(new URL(await explorer.field("Address of the course").inputValue()).hash, course);
  });
  await page.getByRole("button", { name: "Leave this course" }).click();
  await page.reload();
  await explorer.sees("1 of 19 lessons done");
});

explore("a course names what it cannot open, and says if it was cut short", async (explorer, page) => {
  await page.goto(`${explorer.url}#s2.course.~lesson/options~lesson/beta~s1.0.e30~lesson/scqp`);
  for (const words of ["“lesson/options” cannot be opened", "This link is damaged", "was cut short"]) await explorer.sees(words);
  assert.deepEqual(await page.locator(".course li a[href] strong").allInnerTexts(), ["Beta and the CAPM"]);
}, { visit: false });
