// Serves web/dist on the port given, or else on 8080 if that is free, or else on any.

import { join } from "node:path";
import { serveFolder } from "./static-server.mjs";

const dist = join(import.meta.dirname, "../dist");
const port = process.argv[2];

try {
  const { url } = await (port
    ? serveFolder(dist, { port: Number(port) })
    : serveFolder(dist, { port: 8080 }).catch(() => serveFolder(dist)));
  console.log(`Pseudopod is at ${url} (Ctrl-C stops the server)`);
} catch (error) {
  console.error(`Cannot serve on port ${port}: ${error.message}. Choose another with --port.`);
  process.exitCode = 1;
}
