// Opens a report in headless Chromium, if there is one: on the PATH, or named by CHROMIUM.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const onPath = (name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));

export const executablePath = process.env.CHROMIUM ?? ["chromium", "chromium-browser"].flatMap(onPath).find(existsSync);

export function launch() {
  return chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader", "--disable-quic"] });
}

/** The page, with the errors that it logs and the requests that it makes besides the file itself. */
export async function open(browser, file, { webgl = true, viewport = { width: 1280, height: 800 } } = {}) {
  const page = await browser.newPage({ viewport });
  const url = pathToFileURL(file).href;
  const errors = [];
  const requests = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("request", (request) => request.url() !== url && requests.push(request.url()));
  if (!webgl) await page.addInitScript(removeWebgl);
  await page.goto(url);
  return { page, errors, requests };
}

function removeWebgl() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind === "2d" ? getContext.call(this, kind, ...rest) : null;
  };
}

/** Where the picture has the colour of round 0, and how many pixels have any colour at all. */
export async function inspectPicture(page) {
  const image = (await page.locator("#network").screenshot()).toString("base64");
  return page.evaluate(async (base64) => {
    const bitmap = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
    context.drawImage(bitmap, 0, 0);
    const { data } = context.getImageData(0, 0, bitmap.width, bitmap.height);
    const found = { coloured: 0 };
    for (let i = 0; i < data.length; i += 4) {
      const [red, green, blue] = data.subarray(i, i + 3);
      if (Math.max(red, green, blue) - Math.min(red, green, blue) > 60) found.coloured++;
      if (red === 0xd5 && green === 0x5e) found.seed ??= { x: (i / 4) % bitmap.width, y: i / 4 / bitmap.width + 6 };
    }
    return found;
  }, image);
}
