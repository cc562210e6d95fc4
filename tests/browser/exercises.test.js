// Exercises of several parts, with other numbers for each student, and what is kept of them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { explore } from "./explorer.js";

const part = (page, number) => page.getByRole("group", { name: `Part ${number}`, exact: true });
const given = (page) => page.$$eval(".exercise tbody tr", (rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));

/** Leaves the dialog open, on a draft of the usual three parts. */
async function draftThreeParts(explorer) {
  await explorer.choose("Data source", "Textbook: three assets");
  await explorer.press("Share");
  await explorer.unfold("Set this as an exercise");
  await explorer.press("Add minimum variance, tangency and the complete portfolio");
}

async function sign(explorer, name) {
  await explorer.field("Your name or number").fill(name);
  await explorer.press("Get my numbers");
}

async function reply(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

/** @param {string} line */
const cells = (line) => [...line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g)].map((cell) => cell[1]?.replaceAll('""', '"') ?? cell[2]);

explore("a class of 80 each see the key's figures, and the key's answers are right for them alone", async (explorer, page) => {
  await draftThreeParts(explorer);
  await explorer.tick("Other numbers for each student");
  const surnames = ["Núñez", "O’Neill", "van der Berg", "李", "Strauß", "Okafor", "Şahin", "Smith-Jones"];
  const people = surnames.flatMap((surname) => ["Zoë", "Ada", "José", "Wei", "Åsa", "Tom", "Noor", "Ivan", "Mia"].map((name) => [surname, name]));
  const numbers = ["20260001", "20260002", "s007", "s008", "42", "43", "A-1", "A-2"];
  const listed = [...people.map((person) => person.join(", ")), ...numbers];
  const typed = [...people.map(([surname, name]) => ` ${name}   ${surname} `.toUpperCase().normalize("NFD").replace("’", "'")), ...numbers];
  await explorer.field("Class list").fill(`${listed.join("\n")}\nzoë núñez`);
  await explorer.sees("Listed more than once: “zoë núñez”");
  await explorer.field("Class list").fill(`\n${listed.join("\n\n")}\n`);
  await explorer.sees("80 students.");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Download the key" }).click()]);
  const [headings, ...rows] = readFileSync(await download.path(), "utf8").slice(1).trimEnd().split("\r\n").map(cells);
  assert.deepEqual(rows.map((row) => row[0]), listed);

  await explorer.visit(new URL(await explorer.field("Address of the exercise").inputValue()).hash);
  assert.deepEqual(await given(page), []);
  const keys = rows.map((row) => Object.fromEntries(headings.map((heading, k) => [heading, row[k]])));
  for (const [index, key] of keys.entries()) {
    await sign(explorer, typed[index]);
    await explorer.sees(`numbers for “${key["Understood as"]}”`);
    const table = (await given(page)).map((row) => row.map((cell) => cell.replace("−", "-")));
    for (const [i, [name, mean, volatility, ...correlations]] of table.entries()) {
      assert.deepEqual([mean, volatility], [key[`Mean of ${name}`], key[`Volatility of ${name}`]]);
      for (let j = 0; j < i; j++) assert.equal(correlations[j], key[`Correlation of ${table[j][0]} and ${name}`]);
    }
    const words = await part(page, 3).innerText();
    for (const figure of [`A = ${key["Part 3 given: risk aversion"]}.`, `lent at ${key["Part 3 given: lending rate"]}.`]) assert.ok(words.includes(figure), words);
    // One call for all the fields, since there are over two thousand.
    const marks = (answers) => page.$$eval(".task", async (forms, answers) => {
      for (const form of forms) {
        const input = form.querySelector("input");
        input.value = answers[`${form.closest(".exercise-part").ariaLabel} answer: ${form.querySelector(".name").textContent}`];
        input.dispatchEvent(new Event("input", { bubbles: true }));
        form.requestSubmit();
      }
      await new Promise((resolve) => setTimeout(resolve));
      return forms.map((form) => form.querySelector("[role=status]").textContent.startsWith("Right"));
    }, answers);
    assert.ok((await marks(keys.at(index - 1))).includes(false), listed[index]);
    assert.deepEqual(await marks(key), Array(14).fill(true), listed[index]);
  }
});

explore("a teacher adds, rewords, reorders and removes parts, keeps the draft, and tries it", async (explorer, page) => {
  await draftThreeParts(explorer);
  await explorer.press("Close");
  await explorer.choose("Objective", "Kelly");
  const own = await explorer.weights();
  await explorer.press("Share");
  await explorer.press("Add these settings as a part");
  await explorer.field("Question of part 4").fill("Grow <b>fastest</b>.");
  await explorer.press("Move part 4 up");
  for (const button of ["Remove part 1", "Start a new exercise", "Bring back what was removed"]) await explorer.press(button);
  await explorer.reload();
  await explorer.press("Share");
  await explorer.unfold("Set this as an exercise");
  await explorer.press("Try it as a student");
  const questions = await page.locator(".exercise-part .question").allInnerTexts();
  assert.deepEqual(questions, ["Find the tangency portfolio.", "Grow <b>fastest</b>.", "Find this investor’s complete portfolio."]);
  assert.match(await part(page, 2).innerText(), /Objective: Kelly/);
  await explorer.press("Leave it");
  assert.deepEqual(await explorer.weights(), own);
});

explore("answers and the student's own work outlast a reload, Learn, the explorer and the link", async (explorer, page) => {
  await explorer.choose("Data source", "Asset classes (illustrative)");
  const own = await explorer.weights();
  await page.evaluate(() => (location.hash = "lessons"));
  await page.getByRole("link", { name: "Exercise: The tangency portfolio" }).click();
  await sign(explorer, "Ada");
  const fields = part(page, 2).getByRole("textbox");
  for (const field of await fields.all()) await reply(field, "99");
  await part(page, 2).getByRole("button", { name: "Show the answer" }).first().click();
  const weight = /It is (.*)%/.exec(await part(page, 2).innerText())[1];
  await reply(fields.first(), weight);
  const table = await given(page);
  // The native tests pin the same figures.
  assert.deepEqual(table[1], ["Shares", "10.20%", "21.10%", "0.210", "1.000"]);
  const assertKept = async () => {
    await explorer.sees(`Right: ${weight}%`);
    assert.deepEqual([await given(page), await fields.last().inputValue()], [table, "99"]);
  };

  await explorer.reload();
  await assertKept();
  await page.getByRole("link", { name: "Learn" }).click();
  await page.getByRole("link", { name: "Explore" }).click();
  await assertKept();
  assert.ok(await part(page, 1).getByRole("button", { name: "See it in the explorer" }).isDisabled());
  await part(page, 2).getByRole("button", { name: "See it in the explorer" }).click();
  await explorer.sees("This is part 2 of the exercise");
  await explorer.settled();
  assert.equal((100 * (await explorer.weights()).Shares).toFixed(2), weight);
  await explorer.press("Back to the exercise");
  await assertKept();
  assert.equal(await part(page, 2).locator(":focus").count(), 1);
  await explorer.visit("#exercise/beta");
  await explorer.visit("#exercise/tangency");
  await assertKept();

  await sign(explorer, "Emmy");
  assert.notDeepEqual(await given(page), table);
  assert.equal(await fields.last().inputValue(), "");
  await sign(explorer, "ada");
  await assertKept();
  await page.emulateMedia({ media: "print" });
  const printed = (await page.locator(".exercise").innerText()).split(/\s+/);
  for (const word of [...table.flat(), "ada", weight, "99"]) assert.ok(printed.includes(word), word);
  await page.emulateMedia({ media: "screen" });
  assert.ok(!Buffer.from((await explorer.link()).split(".")[2], "base64url").toString().includes(weight));
  await explorer.press("Leave it");
  assert.deepEqual(await explorer.weights(), own);

  await explorer.press("Share");
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Forget everything" }).click()]);
  await explorer.visit("#exercise/tangency");
  await sign(explorer, "Ada");
  assert.equal(await fields.last().inputValue(), "");
});

explore("an exercise works where storage is damaged or full", async (explorer, page) => {
  await page.evaluate(() => ["answers", "exercise"].forEach((key) => localStorage.setItem(`frontier-explorer/${key}`, '{"version":1,"attempts":[7')));
  await explorer.visit("#exercise/two-assets");
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await sign(explorer, "Ada");
  await reply(explorer.field("Volatility"), "99");
  await explorer.sees("a reload will lose them");
  await page.getByRole("link", { name: "Learn" }).click();
  await page.getByRole("link", { name: "Explore" }).click();
  await explorer.sees("too high");
});
