// Runs the wasm32 build whose path is the argument.
const assert = require("assert");
const code = new WebAssembly.Module(require("fs").readFileSync(process.argv[2]));
const { _start, end_after } = new WebAssembly.Instance(code).exports;

assert.strictEqual(_start(), 4);
// Short calls first: a running call is not switched to optimised code.
for (let mebibytes = 0; mebibytes < 16; mebibytes++) {
  assert.strictEqual(end_after(mebibytes), BigInt(mebibytes * 2 ** 20 + 4));
}
assert.strictEqual(end_after(4097), 4097n * 2n ** 20n + 4n);
console.log("searches agree, and a stream counts past 4 GiB");
