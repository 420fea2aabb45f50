// Compiles the Q# library for the base profile, and fails on any diagnostic or on a file that the formatter would change.
import { readFile, readdir } from "node:fs/promises";
import { resolve } from "node:path";
import process from "node:process";
import { setImmediate } from "node:timers/promises";
import * as qdk from "../node_modules/qsharp-lang/lib/web/qsc_wasm.js";

qdk.initSync({ module: await readFile("node_modules/qsharp-lang/lib/web/qsc_wasm_bg.wasm") });

const FILE = 1;
const FOLDER = 2;

/** @type {qdk.IProjectHost} */
const project = {
  readFile: (path) => readFile(path, "utf8"),
  listDirectory: async (path) =>
    (await readdir(path, { withFileTypes: true })).map((entry) => [resolve(path, entry.name), entry.isFile() ? FILE : FOLDER]),
  resolvePath: (base, path) => Promise.resolve(resolve(base, path)),
  fetchGithub: () => Promise.reject(new Error("The library has no dependencies.")),
  findManifestDirectory: () => Promise.resolve(process.cwd()),
};

/** @type {Set<string>} */
const faults = new Set();
const service = new qdk.LanguageService();
const updates = service.start_update_loop(
  (path, _version, diagnostics) => {
    diagnostics.forEach(({ range, message }) => faults.add(`${path}:${range.start.line + 1}: ${message}`));
  },
  () => undefined,
  project,
  () => setImmediate(),
);

service.update_configuration({ targetProfile: "base", packageType: "lib" });
for (const name of await readdir("src")) {
  const path = resolve("src", name);
  service.update_document(path, 1, await readFile(path, "utf8"), "qsharp");
  if ((await service.wait_for_document_version(path, 1, 120_000)) !== "ready") {
    faults.add(`${path}: the compiler did not finish`);
  }

  service.get_format_changes(path).forEach(({ range }) => faults.add(`${path}:${range.start.line + 1}: not formatted`));
}

service.stop_update_loop();
await updates;
faults.forEach((fault) => process.stderr.write(`${fault}\n`));
process.exit(faults.size > 0 ? 1 : 0);
