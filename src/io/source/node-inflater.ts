import { type Inflater, OUTPUT_BYTES } from "./inflater.js";
import { builtIn } from "./node.js";

export async function nodeInflater(): Promise<Inflater> {
  const stream = (await builtIn("node:zlib")).createGunzip({ chunkSize: OUTPUT_BYTES });
  const output: Uint8Array[] = [];
  let failure: Error | undefined;
  let fail: ((error: Error) => void) | undefined;
  stream.on("data", ({ buffer, byteOffset, length }: Uint8Array) =>
    output.push(new Uint8Array(buffer, byteOffset, length)),
  );
  stream.on("error", (error) => {
    failure = error;
    fail?.(error);
  });
  const step = (start: (done: () => void) => void): Promise<void> =>
    new Promise((resolve, reject) => {
      fail = reject;
      if (failure === undefined) start(resolve);
      else reject(failure);
    });
  return {
    async feed(input) {
      const before = stream.bytesWritten;
      await step((done) => stream.write(input, (error) => error ?? done()));
      return { output: output.splice(0), used: stream.bytesWritten - before };
    },
    async finish() {
      if (!stream.readableEnded) await step((done) => stream.once("end", done).end());
      return output.splice(0);
    },
    close: () => void stream.destroy(),
  };
}
