import {exec} from "node:child_process";
import {promisify} from "node:util";

export async function setup() {
  const run = (script) => promisify(exec)(`npm run ${script}`, {env: {...process.env, NODE_ENV: "production"}});
  await Promise.all(["docs:build", "notebooks:build"].map(run));
}
