// The release that the checkout's speed is set beside. It is built from git, once.
import {execFileSync} from "node:child_process";
import {existsSync, mkdirSync} from "node:fs";
import {resolve} from "node:path";
import {pathToFileURL} from "node:url";

export const BASELINE = {name: "0.5", commit: "0eb6b3c"};

/** Returns the address of its core. It finds its dependencies and its tools in the checkout's own. */
export function buildBaseline() {
  const cwd = resolve("out", `release-${BASELINE.name}`);
  const core = resolve(cwd, "dist/core/index.js");
  if (!existsSync(core)) {
    mkdirSync(cwd, {recursive: true});
    execFileSync("tar", ["-x"], {cwd, input: execFileSync("git", ["archive", BASELINE.commit], {maxBuffer: 2 ** 30})});
    execFileSync("npm", ["run", "build"], {cwd, stdio: "pipe"});
  }
  return pathToFileURL(core).href;
}
