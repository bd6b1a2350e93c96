// Drives Debian's Firefox and WebKit, which Playwright cannot: Firefox by Marionette, and WebKit by WebDriver.
// Each engine starts a session with `open(url)`, `choose(selector, path)`, `run(script)` and `close()`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { delimiter, join } from "node:path";
import { vi } from "vitest";
import { executablePath, launch } from "../report/browser.js";

const START = { timeout: 60_000, interval: 200 };
const isInstalled = (name) => process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, name)));

/** Runs `begin` beside a program, which is ended with its children when the session closes or cannot begin. */
async function beside([program, ...options], home, begin) {
  const env = { ...process.env, HOME: home, TMPDIR: home };
  const child = spawn(program, options, { env, detached: true, stdio: "ignore" });
  const exited = once(child, "exit");
  const close = async () => {
    if (child.exitCode === null) process.kill(-child.pid);
    await exited;
  };
  try {
    return { ...(await begin()), close };
  } catch (error) {
    await close();
    throw error;
  }
}

const FIREFOX_PREFERENCES = {
  "marionette.port": 0,
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
};

function firefox(home) {
  mkdirSync(home, { recursive: true });
  const preferences = Object.entries(FIREFOX_PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`);
  writeFileSync(join(home, "user.js"), preferences.join(""));
  return beside(["firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", home], home, async () => {
    const port = await vi.waitFor(() => JSON.parse(readFileSync(join(home, "MarionetteActivePort"), "utf8")), START);
    const send = await marionette(connect(port, "127.0.0.1"));
    await send("NewSession", {});
    return {
      open: (url) => send("Navigate", { url }),
      run: (script) => send("ExecuteScript", { script, args: [] }),
      async choose(value, text) {
        const [id] = Object.values(await send("FindElement", { using: "css selector", value }));
        await send("ElementSendKeys", { id, text });
      },
    };
  });
}

/** Marionette greets, and then answers each command. A message is its length in bytes, a colon and JSON. */
async function marionette(socket) {
  const chunks = socket[Symbol.asyncIterator]();
  async function receive() {
    for (let bytes = Buffer.alloc(0); ; ) {
      bytes = Buffer.concat([bytes, (await chunks.next()).value]);
      const body = bytes.subarray(bytes.indexOf(":") + 1);
      if (body.length === Number.parseInt(bytes.toString(), 10)) return JSON.parse(body);
    }
  }
  await receive();
  return async (command, parameters) => {
    const text = JSON.stringify([0, 1, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(text)}:${text}`);
    const [, , error, result] = await receive();
    if (error) throw new Error(error.message);
    return result?.value;
  };
}

async function webkit(home) {
  mkdirSync(home, { recursive: true });
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const post = async (path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}/session${path}`, {
      method: "POST",
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  return beside(["xvfb-run", "--auto-servernum", "WebKitWebDriver", `--port=${port}`], home, async () => {
    await vi.waitFor(() => fetch(`http://127.0.0.1:${port}/status`), START);
    const { sessionId } = await post("", { capabilities: {} });
    const send = (path, body) => post(`/${sessionId}/${path}`, body);
    return {
      open: (url) => send("url", { url }),
      run: (script) => send("execute/sync", { script, args: [] }),
      async choose(value, text) {
        const [id] = Object.values(await send("element", { using: "css selector", value }));
        await send(`element/${id}/value`, { text });
      },
    };
  });
}

async function chromium() {
  const browser = await launch();
  const page = await browser.newPage();
  return {
    open: (url) => page.goto(url),
    run: (script) => page.evaluate(`(() => { ${script} })()`),
    choose: (selector, path) => page.setInputFiles(selector, path),
    close: () => browser.close(),
  };
}

/** `start` takes a folder for the browser's own files. */
export const ENGINES = [
  { name: "Chromium", isPresent: executablePath !== undefined, start: chromium },
  { name: "Firefox", isPresent: isInstalled("firefox-esr"), start: firefox },
  { name: "WebKit", isPresent: ["WebKitWebDriver", "xvfb-run"].every(isInstalled), start: webkit },
];
