export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Whether `bytes` begin with `prefix`, each of whose characters stands for one byte. */
export function startsWith(bytes: Uint8Array, prefix: string): boolean {
  return [...prefix].every((character, at) => bytes[at] === character.charCodeAt(0));
}

/** The first `size` bytes of `chunks`, or all that there are. */
export async function firstBytes(chunks: AsyncIterable<Uint8Array>, size: number): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    if ((length += chunk.length) >= size) break;
  }
  return joinBytes(parts).subarray(0, size);
}

/** A plain Uint8Array, never a Buffer, so that parsing loops see one class. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isBuffer = Object.prototype.toString.call(value).endsWith("ArrayBuffer]");
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}
