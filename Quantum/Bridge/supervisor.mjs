// The main thread of the Node child. It relays JSON lines between the .NET parent and a worker that holds the QDK.
// A simulation blocks its thread, so only a second thread can notice that the parent has gone.
import process from "node:process";
import { createInterface } from "node:readline";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";

// By default V8 optimises much of the Q# compiler, which runs only briefly. That takes longer than a small circuit does.
setFlagsFromString("--wasm-tiering-budget=1000000000");

const end = () => process.kill(process.pid, "SIGKILL");

// Ctrl-C reaches the whole process group. The parent decides what it means.
process.on("SIGINT", () => undefined);
process.stdout.on("error", end);

/** @type {Worker | undefined} */
let worker;

createInterface({ input: process.stdin })
  .on("close", end)
  .on("line", (line) => {
    if (worker) {
      worker.postMessage(line);
      return;
    }

    /** @type {import("./protocol.js").Setup} */
    const setup = JSON.parse(line);
    worker = new Worker(new URL(setup.worker), { workerData: setup, execArgv: [], resourceLimits: { stackSizeMb: 32 } });
    worker.on("message", (reply) => process.stdout.write(`${reply}\n`));
    worker.on("error", (error) => process.stdout.write(`${JSON.stringify({ error: String(error) })}\n`));
  });
