// @ts-check
// Runs the module built from examples/wasm.rs or examples/timed.rs: node wasm.mjs MODULE.wasm
import { readFileSync } from "node:fs";

/** @type {(start: number, length: number) => void} */
const print = (start, length) => {
  const memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
  process.stdout.write(new TextDecoder().decode(new Uint8Array(memory.buffer, start, length)));
};
/** @type {() => number} */
const nanoseconds = () => performance.now() * 1e6;
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host: { print, nanoseconds } });
process.exitCode = /** @type {() => number} */ (instance.exports.run)() ? 0 : 1;
