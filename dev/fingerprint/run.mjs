// Prints the report of the fingerprint that was built for wasm32-unknown-unknown.
import { readFileSync } from "node:fs";

const bytes = [];
const host = { put_byte: (byte) => bytes.push(byte) };
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host });
try {
  process.exitCode = instance.exports.main(0, 0);
} finally {
  process.stdout.write(Buffer.from(bytes));
}
