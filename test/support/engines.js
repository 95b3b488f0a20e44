// Firefox and WebKit, behind the few commands that their tests need.
import {spawn} from "node:child_process";
import {once} from "node:events";
import {existsSync, readdirSync} from "node:fs";
import {createServer} from "node:net";
import {delimiter, join} from "node:path";
import {setTimeout as sleep} from "node:timers/promises";
import puppeteer from "puppeteer-core";

function find(names, folders = (process.env.PATH ?? "").split(delimiter)) {
  const path = folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
  if (!path) throw new Error(`${names[0]} is not installed; .ci/run lists the packages that these tests need`);
  return path;
}

export async function firefox(preferences = {}) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: find(["firefox", "firefox-esr"]),
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "toolkit.telemetry.enabled": false,
      "app.update.enabled": false,
      ...preferences
    }
  });
  const page = await browser.newPage();
  await page.setViewport({width: 800, height: 600});
  return {
    goto: (url) => page.goto(url),
    evaluate: (work, ...args) => page.evaluate(work, ...args),
    screenshot: async () => Buffer.from(await page.screenshot()),
    move: (x, y) => page.mouse.move(x, y),
    async drag([x, y], to) {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(...to, {steps: 2});
      await page.mouse.up();
    },
    close: () => browser.close()
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const {port} = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** WebKitGTK has no headless mode, so it gets a display of its own. It speaks plain WebDriver. */
export async function webkit() {
  const binary = find(
    ["webkit2gtk-4.1/MiniBrowser", "webkit2gtk-4.0/MiniBrowser"],
    readdirSync("/usr/lib").map((name) => `/usr/lib/${name}`)
  );
  const screen = spawn(find(["Xvfb"]), ["-displayfd", "1", "-screen", "0", "1200x900x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"]
  });
  const [display] = await once(screen.stdout, "data");
  const port = await freePort();
  const env = {...process.env, DISPLAY: `:${parseInt(display)}`, LIBGL_ALWAYS_SOFTWARE: "1", NO_AT_BRIDGE: "1"};
  const driver = spawn(find(["WebKitWebDriver"]), [`--port=${port}`, "--host=127.0.0.1"], {env, stdio: "ignore"});
  const stop = () => [driver, screen].forEach((child) => child.kill());

  async function send(path, body, method = body ? "POST" : "GET") {
    const {value} = await (await fetch(`http://127.0.0.1:${port}${path}`, {method, body: JSON.stringify(body)})).json();
    if (value?.error) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }
  for (let tries = 0; tries < 100 && !(await send("/status").catch(() => null)); ++tries) await sleep(100);
  const capabilities = {
    alwaysMatch: {"webkitgtk:browserOptions": {binary, args: ["--automation"]}, timeouts: {script: 120_000}}
  };
  const {sessionId} = await send("/session", {capabilities}).catch((error) => (stop(), Promise.reject(error)));
  const command = (path, ...rest) => send(`/session/${sessionId}${path}`, ...rest);
  const mouse = (...actions) => command("/actions", {actions: [{type: "pointer", id: "mouse", actions}]});
  const to = (x, y) => ({type: "pointerMove", x: Math.round(x), y: Math.round(y)});
  return {
    goto: (url) => command("/url", {url}),
    evaluate: (work, ...args) => command("/execute/sync", {script: `return (${work})(...arguments)`, args}),
    screenshot: async () => Buffer.from(await command("/screenshot"), "base64"),
    move: (x, y) => mouse(to(x, y)),
    drag: (from, end) =>
      mouse(to(...from), {type: "pointerDown", button: 0}, to(...end), {type: "pointerUp", button: 0}),
    close: () => command("", undefined, "DELETE").finally(stop)
  };
}
