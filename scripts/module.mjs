// Compiles the crate to WebAssembly, and writes the module with its bindings to www/src/pkg.

import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { root, runAside } from "./run.mjs";

const TARGET = "wasm32-unknown-unknown";
const BUILDS = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", TARGET);
const OUT = join(root, "www/src/pkg");

const folderOf = (profile) => join(BUILDS, profile === "dev" ? "debug" : profile);
const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** When the module was last compiled with this profile, or 0. */
export const compiledAt = (profile) => changed(join(folderOf(profile), "ndltl.wasm"));

export async function compile(profile, { rustcArgs = [], inBackground = false } = {}) {
  // Cargo optimises across crates only if the module is the one thing that it builds.
  const module = `rustc --lib --crate-type cdylib --target ${TARGET} --profile ${profile}`;
  const tool = "build --profile tool -p xtask --bin bindgen";
  const cargo = (command, inBackground, rest = []) =>
    runAside(
      "cargo",
      [...command.split(" "), "--locked", ...(inBackground ? ["-q"] : []), ...rest],
      {
        inBackground,
      },
    );
  // The crate itself takes one core, and the tool gives way until then, to fill the other.
  await Promise.all([cargo(module, inBackground, ["--", ...rustcArgs]), cargo(tool, true)]);
}

/** Writes what `compile` made as the module `name`. Files that stay the same are not touched. */
export async function bind(profile, name, { keepNames = false } = {}) {
  const [module, bound] = ["ndltl.wasm", name].map((file) => join(folderOf(profile), file));
  const flags = keepNames ? ["--keep-names"] : [];
  await runAside("cargo", ["bindgen", module, bound, name, ...flags]);
  for (const ending of ["_bg.wasm", "_bg.wasm.d.ts", ".d.ts", ".js"]) {
    publish(name + ending, readFileSync(join(bound, name + ending)));
  }
}

/** Lets the whole module give the first verdict too. */
export function standInForStarter() {
  const standIn = 'export * from "./ndltl.js";\nexport { default } from "./ndltl.js";\n';
  for (const file of ["starter.js", "starter.d.ts"]) publish(file, Buffer.from(standIn));
}

function publish(file, bytes) {
  const path = join(OUT, file);
  mkdirSync(OUT, { recursive: true });
  if (!(changed(path) && readFileSync(path).equals(bytes))) writeFileSync(path, bytes);
}
