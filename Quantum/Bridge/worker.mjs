// Runs the QDK's compiler, simulator, QIR generator and resource estimator. See protocol.d.ts.
import { Buffer } from "node:buffer";
import { createHash, webcrypto } from "node:crypto";
import { parentPort, workerData } from "node:worker_threads";

/** @import { Program, Request, RunEvent, Setup } from "./protocol.js" */
/** @import * as Qdk from "../node_modules/qsharp-lang/lib/web/qsc_wasm.js" */

/** @type {Setup} */
const setup = workerData;

// The QDK takes no seed, but draws all its randomness from this one function.
Object.defineProperty(globalThis, "crypto", { value: setup.seed === null ? webcrypto : seededCrypto(setup.seed) });

/** @type {typeof Qdk} */
const qdk = await import(setup.bindings);
qdk.initSync({ module: Buffer.from(setup.wasm, "base64") });

// A panic says only "unreachable"; its cause goes to the log.
let logged = "";
qdk.initLogging((/** @type {unknown[]} */ ...parts) => (logged = String(parts.at(-1))), 1);

parentPort?.on("message", (line) => {
  try {
    reply({ result: serve(JSON.parse(line)) });
  } catch (error) {
    reply({ error: `${String(error)} ${logged}`.trim() });
  }
});

/** @param {object} message */
function reply(message) {
  parentPort?.postMessage(JSON.stringify(message));
}

/** @param {Request} request */
function serve(request) {
  switch (request.task) {
    case "states":
      return run(request, 1, 0, (state) => reply({ state: amplitudes(state, request.qubits) }));
    case "shots":
      return run(request, request.shots, request.noise, () => undefined);
    case "qir":
      return qdk.get_qir(configure(request, "base"));
    case "estimate":
      return JSON.parse(qdk.get_estimates(configure(request, "unrestricted"), request.entry, request.parameters));
  }
}

/**
 * Counts the outcomes, each written as one digit for each result that the program returns.
 * @param {Program & { entry: string }} request
 * @param {number} shots
 * @param {number} noise The probability of a depolarising error.
 * @param {(state: Record<string, [number, number]>) => void} onState
 */
function run(request, shots, noise, onState) {
  /** @type {Record<string, number>} */
  const counts = {};
  /** @type {string | undefined} */
  let failure;
  const listen = (/** @type {string} */ text) => {
    /** @type {RunEvent} */
    const event = JSON.parse(text);
    if (event.type === "DumpMachine") {
      onState(event.state);
    } else if (event.type === "Result" && event.success) {
      const outcome = (event.result.match(/Zero|One/g) ?? []).map((result) => (result === "One" ? "1" : "0")).join("");
      counts[outcome] = (counts[outcome] ?? 0) + 1;
    } else if (event.type === "Result") {
      failure ??= JSON.stringify(event.result);
    }
  };

  try {
    const pauliNoise = noise > 0 ? [noise / 3, noise / 3, noise / 3] : undefined;
    qdk.runWithNoise(configure(request, "unrestricted"), request.entry, listen, shots, pauliNoise, undefined);
  } catch (error) {
    // A compiler's error arrives as an event first, which says more than what is thrown.
    failure ??= String(error);
  }

  if (failure !== undefined) {
    throw new Error(failure);
  }

  return counts;
}

/**
 * The part of a state where all but the first `qubits` qubits are |0⟩, as outcome, real part, imaginary part, outcome, ...
 * @param {Record<string, [number, number]>} state Keyed by kets such as `|0110⟩`, qubit 0 first.
 * @param {number} qubits
 */
function amplitudes(state, qubits) {
  return Object.entries(state)
    .filter(([ket]) => ket.lastIndexOf("1") <= qubits)
    .flatMap(([ket, amplitude]) => [ket.slice(1, -1), ...amplitude]);
}

/**
 * @param {Program} program
 * @param {Qdk.TargetProfile} profile
 * @returns {Qdk.IProgramConfig}
 */
function configure({ sources, language }, profile) {
  const root = { sources, languageFeatures: [], dependencies: {} };
  return { packageGraphSources: { root, packages: {}, hasManifest: false }, profile, projectType: language };
}

/** @param {string} seed */
function seededCrypto(seed) {
  let draws = 0;
  return {
    /** @param {Uint8Array} bytes */
    getRandomValues(bytes) {
      bytes.set(createHash("shake256", { outputLength: bytes.length }).update(`${seed} ${draws++}`).digest());
      return bytes;
    },
  };
}
