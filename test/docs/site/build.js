import {execSync} from "node:child_process";

export function setup() {
  for (const script of ["docs:build", "notebooks:build"])
    execSync(`npm run ${script}`, {env: {...process.env, NODE_ENV: "production"}});
}
