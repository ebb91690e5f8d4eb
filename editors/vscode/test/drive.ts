// Drives the installed extension in a real VS Code, and keeps a screenshot of each step. test/run.sh starts it.
import assert from "node:assert/strict";
import path from "node:path";
import { chromium, type Locator, type Page } from "playwright-core";

const [address, screenshots] = process.argv.slice(2);
assert(address && screenshots, "usage: drive ADDRESS SCREENSHOT-FOLDER");

class Editor {
  constructor(
    readonly page: Page,
    private readonly folder: string,
  ) {}

  /** A token that has a colour of its own, in the first line that has some text. */
  token(line: string, text: string): Locator {
    return this.page.locator(".view-line", { hasText: line }).first().getByText(text, { exact: true }).first();
  }

  colourOf(line: string, text: string): Promise<string> {
    return this.token(line, text).evaluate((token) => getComputedStyle(token).color);
  }

  /** Waits until the text that the extension draws after the lines has a part, or no longer has it. */
  async drawn(part: string, present = true): Promise<void> {
    await this.page.waitForFunction(
      (sought) => {
        const spans = [...document.querySelectorAll(".view-line span")];
        return spans.some((span) => getComputedStyle(span, "::after").content.includes(sought.part)) === sought.present;
      },
      { part, present },
      { polling: 200 },
    );
  }

  async retype(line: string, word: string, text: string): Promise<void> {
    await this.token(line, word).dblclick();
    await this.page.keyboard.insertText(text);
    await this.page.keyboard.press("Escape");
  }

  async passed(step: string): Promise<void> {
    await this.page.screenshot({ path: path.join(this.folder, `${step}.png`), animations: "disabled" });
    console.log(`passed: ${step}`);
  }
}

async function drive(editor: Editor): Promise<void> {
  const page = editor.page;
  await page.getByRole("treeitem", { name: "heater.lola" }).click();
  await editor.token("output warm_for", "output").waitFor();
  await page.keyboard.press("Control+b");
  const tokens = ["output", "UInt8", "if", "warm_for"];
  const colours = await Promise.all(tokens.map((text) => editor.colourOf("output warm_for", text)));
  assert.equal(new Set(colours).size, tokens.length);
  await editor.passed("1-highlighting");

  await editor.drawn("violated");
  await editor.drawn("proved in machine arithmetic");
  await editor.drawn("celsius = ");
  const lens = page.getByText("Plot the counterexample");
  await lens.waitFor();
  await editor.passed("2-counterexample");

  await lens.click();
  await page.frameLocator("iframe.webview").frameLocator("#active-frame").locator("canvas, svg").first().waitFor();
  await editor.passed("3-plot");
  await page.getByRole("tab", { name: "Lola trace" }).click({ button: "middle" });

  await editor.retype("output warm_for", "heating", "heatign");
  await editor.drawn("violated", false);
  await editor.token("output warm_for", "heatign").hover({ force: true });
  await page.locator(".monaco-hover", { hasText: "Did you mean 'heating'?" }).waitFor();
  await page.locator(".squiggly-error").waitFor();
  await editor.passed("4-squiggle");
  await page.keyboard.press("Control+.");
  await page.getByText("Replace 'heatign' with 'heating'").first().waitFor();
  await page.keyboard.press("Enter");
  await editor.drawn("violated");

  await editor.token("output cold", "celsius").hover();
  await page.locator(".monaco-hover", { hasText: "Degrees at the battery" }).waitFor();
  await editor.passed("5-hover");

  await editor.token("output cold", "cold").click();
  await page.keyboard.press("F2");
  await page.locator(".rename-input").fill("chilly");
  await page.keyboard.press("Enter");
  await editor.token("output heating", "chilly").waitFor();
  await editor.passed("6-rename");

  await editor.retype("output heating", "tired", "tired and not hot");
  await editor.drawn("celsius = ", false);
  await editor.drawn("running", false);
  await page.waitForFunction(() => {
    const labels = [...document.querySelectorAll(".view-line span")].map((span) => getComputedStyle(span, "::after").content);
    return labels.filter((label) => label.includes("proved in machine arithmetic")).length === 2;
  });
  await lens.waitFor({ state: "hidden" });
  await editor.passed("7-proved");
}

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  // No other host is ever asked for anything.
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
const page = await browser.newPage({ viewport: { width: 1000, height: 460 }, deviceScaleFactor: 1.5 });
page.setDefaultTimeout(180_000);
try {
  await page.goto(address);
  await drive(new Editor(page, screenshots));
} catch (failure) {
  await page.screenshot({ path: path.join(screenshots, "failure.png") });
  throw failure;
} finally {
  await browser.close();
}
