import {execFileSync, spawnSync} from "node:child_process";
import {existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync} from "node:fs";
import {join} from "node:path";

const PACKAGES = ["chromium-headless-shell", "fonts-liberation"];

/** Paths are from this file's folder. The machine's own settings come first, where it has any. */
const FONTS = `<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir prefix="relative">usr/share/fonts</dir>
  <cachedir prefix="relative">fonts.cache</cachedir>
</fontconfig>
`;

/**
 * Unpacks Debian's Chromium into `root`, with whichever of its libraries the machine lacks. That needs no root, and
 * changes nothing outside `root`'s parent. Returns false if the machine has no apt, or its apt has no such package.
 */
function unpack(root) {
  const work = `${root}.partial`;
  const archives = join(work, "cache/archives");
  rmSync(work, {recursive: true, force: true});
  for (const folder of [join(work, "lists"), archives]) mkdirSync(join(folder, "partial"), {recursive: true});
  writeFileSync(
    join(work, "apt.conf"),
    `Dir::State::Lists "${join(work, "lists")}"; Dir::Cache "${join(work, "cache")}"; Debug::NoLocking "true";
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
`
  );
  const apt = (...args) => spawnSync("apt-get", ["-qq", "-c", join(work, "apt.conf"), ...args], {stdio: "inherit"});
  // One source that fails to update need not be the one with Chromium.
  apt("update");
  const found = apt("install", "--download-only", "--no-install-recommends", ...PACKAGES).status === 0;
  if (found) {
    for (const name of readdirSync(archives).filter((name) => name.endsWith(".deb")))
      execFileSync("dpkg-deb", ["--extract", join(archives, name), join(work, "root")]);
    writeFileSync(join(work, "root/fonts.conf"), FONTS);
    renameSync(join(work, "root"), root);
  }
  rmSync(work, {recursive: true});
  return found;
}

/** How to launch the copy of Debian's Chromium in `root`, which is fetched once. Undefined if it can't be had. */
export function debianChromium(root) {
  if (!existsSync(root) && !unpack(root)) return;
  // Debian keeps a few libraries a folder deeper, such as those of PulseAudio.
  const within = (folder) =>
    existsSync(folder)
      ? readdirSync(folder, {withFileTypes: true}).flatMap((d) => (d.isDirectory() ? join(folder, d.name) : []))
      : [];
  const libraries = ["lib", "usr/lib"].flatMap((lib) => within(join(root, lib))).filter((d) => /-linux-[^/]*$/.test(d));
  return {
    executablePath: join(root, "usr/lib/chromium/chromium-headless-shell"),
    env: {
      ...process.env,
      LD_LIBRARY_PATH: [...libraries, ...libraries.flatMap(within)].join(":"),
      FONTCONFIG_FILE: join(root, "fonts.conf")
    }
  };
}
