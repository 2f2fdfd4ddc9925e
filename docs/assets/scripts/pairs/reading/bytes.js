// From the bytes of a file, gzipped or not, to its text.

import { Refusal } from "../refusal.js";
import { MAX_BYTES } from "./limits.js";

export const tooLarge = () =>
  new Refusal(`This page takes at most ${MAX_BYTES / 1e6} MB, unpacked. The verify command takes more.`);

async function unpacked(blob, most) {
  const reader = blob.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const damaged = () => Promise.reject(new Refusal("The gzipped file is damaged or cut short."));
  const pieces = [];
  for (let size = 0; size <= most; size += pieces.at(-1).length) {
    const { done, value } = await reader.read().catch(damaged);
    if (done) return new Blob(pieces);
    pieces.push(value);
  }
  throw tooLarge();
}

const startOf = async (blob) => new Uint8Array(await blob.slice(0, 2).arrayBuffer()).join();
const GZIP = "31,139";
const UTF_16 = { "255,254": "utf-16le", "254,255": "utf-16be" };

export async function textOf(blob, most = MAX_BYTES) {
  if (blob.size > most) throw tooLarge();
  if ((await startOf(blob)) === GZIP) blob = await unpacked(blob, most);
  const text = new TextDecoder(UTF_16[await startOf(blob)] ?? "utf-8").decode(await blob.arrayBuffer());
  if (text.includes("\0")) throw new Refusal("The file is not text. The verify command also reads workbooks.");
  return text;
}
