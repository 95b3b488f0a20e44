import {execFileSync, spawnSync} from "node:child_process";
import {existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {fileURLToPath} from "node:url";

/** Paths are from this file's folder. The machine's own settings come first, where it has any. */
const FONTS = `<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir prefix="relative">usr/share/fonts</dir>
  <cachedir prefix="relative">fonts.cache</cachedir>
</fontconfig>
`;

/**
 * Unpacks one of Debian's packages into `root`, with a font and whichever of its libraries the machine lacks. That needs no root, and
 * changes nothing outside `root`'s parent. Returns false if the machine has no apt, or its apt has no such package.
 */
function unpack(root, name) {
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
  // One source that fails to update need not be the one with the package.
  apt("update");
  const found = apt("install", "--download-only", "--no-install-recommends", name, "fonts-liberation").status === 0;
  if (found) {
    for (const file of readdirSync(archives).filter((each) => each.endsWith(".deb")))
      execFileSync("dpkg-deb", ["--extract", join(archives, file), join(work, "root")]);
    writeFileSync(join(work, "root/fonts.conf"), FONTS);
    renameSync(join(work, "root"), root);
  }
  rmSync(work, {recursive: true});
  return found;
}

/** How to run the program at a `path` in one of Debian's packages, which is fetched once. Undefined if it can't be had. */
export function fromDebian(name, path) {
  const root = fileURLToPath(new URL(`../../node_modules/.cache/debian-${name}`, import.meta.url));
  if (!existsSync(root) && !unpack(root, name)) return;
  // Debian keeps a few libraries a folder deeper, such as those of PulseAudio.
  const within = (folder) =>
    existsSync(folder)
      ? readdirSync(folder, {withFileTypes: true}).flatMap((d) => (d.isDirectory() ? join(folder, d.name) : []))
      : [];
  const libraries = ["lib", "usr/lib"].flatMap((lib) => within(join(root, lib))).filter((d) => /-linux-[^/]*$/.test(d));
  return {
    executablePath: join(root, path),
    env: {
      ...process.env,
      LD_LIBRARY_PATH: [...libraries, ...libraries.flatMap(within)].join(":"),
      FONTCONFIG_FILE: join(root, "fonts.conf")
    }
  };
}

/** A PNG of an SVG, from a renderer that is no browser. */
export function rsvgConvert(svg) {
  const isInstalled = !spawnSync("rsvg-convert", ["--version"]).error;
  const own = isInstalled ? {executablePath: "rsvg-convert"} : fromDebian("librsvg2-bin", "usr/bin/rsvg-convert");
  if (!own) throw new Error("This test needs rsvg-convert, which comes with librsvg");
  return execFileSync(own.executablePath, {input: svg, env: own.env});
}
