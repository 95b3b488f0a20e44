import {execFileSync} from "node:child_process";
import {existsSync} from "node:fs";
import {delimiter, join} from "node:path";
import {fileURLToPath} from "node:url";
import {chromium} from "playwright-core";
import {fromDebian} from "./debian.js";

/** The first has no windows, and is the quickest. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  ...["PROGRAMFILES", "LOCALAPPDATA"].map((name) =>
    join(process.env[name] ?? "/", "Google/Chrome/Application/chrome.exe")
  )
];

/** No page can reach another machine. Intercepting each request would do that too, but turns the cache off. */
const LOOPBACK_ONLY = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];

const inPackage = (path) => fileURLToPath(new URL(`../../node_modules/${path}`, import.meta.url));

/** Finds a Chromium, or else gets one. It throws rather than let browser tests be skipped. */
async function findChromium() {
  if (process.env.CHROME_PATH) return {executablePath: process.env.CHROME_PATH};
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const installed = [...onPath, ...PLACES, chromium.executablePath()].find((path) => existsSync(path));
  if (installed) return {executablePath: installed};
  const debian =
    process.platform === "linux" && fromDebian("chromium-headless-shell", "usr/lib/chromium/chromium-headless-shell");
  if (debian) return debian;
  execFileSync(process.execPath, [inPackage("playwright-core/cli.js"), "install", "chromium"], {stdio: "inherit"});
  return {executablePath: chromium.executablePath()};
}

/** Run before the tests, this unpacks the browser once, where two test files might both begin to. */
export async function setup() {
  await findChromium();
}

/** Headless Chromium, with WebGL2 in software. That slows every frame, WebGL or not, so it can be left out. */
export async function launch({webgl = true} = {}) {
  const args = webgl ? ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"] : ["--disable-gpu"];
  return chromium.launch({...(await findChromium()), args: [...args, ...LOOPBACK_ONLY]});
}
