// Works the page of `targetset app` in Chromium as a user does: by the labels of its controls and buttons.
import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { targetset } from "../cli/command.js";
import { launch, open } from "../report/browser.js";

export const WAIT = { timeout: 20_000 };
/** A flag of the command, or the form in which the library takes a rule, a draw or a share. */
export const INTERNAL_FORM = /(?<![\w"-])--[a-z]|\b(?:fraction|constant|column|choice|uniform|normal):\S|\de-\d/;

/** Opens the page anew for each test. No test may log an error, make a request or leave an internal form on show. */
export function useApp(files) {
  let browser;
  let seen;
  const app = {
    page: undefined,
    shown: (selector) => expect.poll(() => app.page.locator(selector).innerText(), WAIT),
    press: (name) => app.page.getByRole("button", { name, exact: true }).last().click(WAIT),
    reportText: () => app.page.frameLocator("iframe").locator("body").innerText(),
    load: (name, contents, picker = "#file") =>
      app.page.setInputFiles(picker, { name, mimeType: "text/plain", buffer: Buffer.from(contents) }),
    drop: (texts) =>
      app.page.evaluate((texts) => {
        const dataTransfer = new DataTransfer();
        for (const [name, text] of Object.entries(texts)) dataTransfer.items.add(new File([text], name));
        dispatchEvent(new DragEvent("drop", { dataTransfer }));
      }, texts),
    /** Sets controls by their labels, and opens their folds first. */
    async fill(settings) {
      for (const [label, value] of Object.entries(settings)) {
        const control = app.page.getByLabel(label, { exact: true });
        const isMenu = await control.evaluate((own) => {
          own.closest("details")?.setAttribute("open", "");
          return own.tagName === "SELECT";
        });
        if (typeof value === "boolean") await control.setChecked(value);
        else if (isMenu) await control.selectOption([value].flat().map((label) => ({ label })));
        else await control.fill(value).then(() => control.blur());
      }
    },
    async download(name) {
      const [download] = await Promise.all([app.page.waitForEvent("download"), app.press(`Download ${name}`)]);
      return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
    },
    downloaded: async (name) => (await app.download(name)).text,
    /** Presses a button, waits for the answer that is called `name`, and resolves to its JSON. */
    async answer(button, name) {
      await app.press(button);
      await app.shown("#tabs [aria-pressed=true]").toBe(name);
      return JSON.parse(await app.downloaded("JSON"));
    },
  };
  beforeAll(async () => {
    expect((await targetset("app", "--output", files.path("solver.html"))).code).toBe(0);
    browser = await launch();
  });
  afterAll(() => browser?.close());
  beforeEach(async () => {
    ({ page: app.page, ...seen } = await open(browser, files.path("solver.html"), { webgl: false }));
  });
  afterEach(async () => {
    const hasReport = await app.page.isVisible("#results");
    const text = `${await app.page.innerText("main")}${hasReport ? await app.reportText() : ""}`;
    await app.page.close();
    expect(text).not.toMatch(INTERNAL_FORM);
    expect({ ...seen, requests: seen.requests.filter((url) => !url.startsWith("blob:")) }).toEqual({
      errors: [],
      requests: [],
    });
  });
  return app;
}
