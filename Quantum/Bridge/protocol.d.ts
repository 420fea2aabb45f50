/** The first line from the parent. It carries all the code, so nothing is read from disk. */
export interface Setup {
  /** worker.mjs, as a data URL. */
  worker: string;
  /** The QDK's JavaScript bindings, as a data URL. */
  bindings: string;
  /** The QDK's WebAssembly, in base 64. */
  wasm: string;
  /** Makes the simulator's random numbers repeatable. */
  seed: string | null;
}

export interface Program {
  sources: [path: string, text: string][];
  language: "qsharp" | "openqasm";
}

/** Each later line. The reply is any number of `{state}` lines, then one `{result}` or `{error}`. */
export type Request = Program &
  (
    | { task: "states"; entry: string; qubits: number }
    | { task: "shots"; entry: string; shots: number; noise: number }
    | { task: "qir" }
    | { task: "estimate"; entry: string; parameters: string }
  );

/** What the QDK reports while a program runs. */
export type RunEvent =
  | { type: "DumpMachine"; state: Record<string, [real: number, imaginary: number]> }
  | { type: "Result"; success: true; result: string }
  | { type: "Result"; success: false; result: unknown }
  | { type: "Message" | "Matrix" };
