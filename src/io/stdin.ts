import { MAX_FILE_BYTES, tooLarge } from './source.js';
import { fileError } from './system-error.js';

export const STDIN_NAME = '<stdin>';

export async function readStdin(): Promise<Uint8Array> {
  const pieces: Buffer[] = [];
  let total = 0;
  try {
    for await (const piece of process.stdin as AsyncIterable<Buffer>) {
      if ((total += piece.length) > MAX_FILE_BYTES) throw tooLarge(STDIN_NAME);
      pieces.push(piece);
    }
  } catch (error) {
    throw fileError('read', STDIN_NAME, error);
  }
  return Buffer.concat(pieces);
}
