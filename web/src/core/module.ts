/** The wasm module, which travels inside the script and is compiled once for all its users. */

import packed from "inline:wasm";

let compiling: Promise<WebAssembly.Module> | undefined;

export function compiledModule(): Promise<WebAssembly.Module> {
  compiling ??= compile().catch((cause: Error) => {
    compiling = undefined;
    throw new Error(
      `The simulator could not start (${cause.message}). It needs a current browser, on a page that allows WebAssembly.`,
      { cause },
    );
  });
  return compiling;
}

async function compile(): Promise<WebAssembly.Module> {
  const gzipped = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}
