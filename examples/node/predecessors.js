// Prints the predecessors of a vertex, optionally up to a score in one ranking.

import { once } from "node:events";
import process from "node:process";
import { URL, fileURLToPath } from "node:url";
import { credentials, loadPackageDefinition, status } from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";

/** @import { ServiceError } from "@grpc/grpc-js" */
/** @import { ProtoGrpcType } from "./generated/joinreach.js" */
/** @import { ListPredecessorsResponse__Output as Batch } from "./generated/joinreach/v1/ListPredecessorsResponse.js" */

const proto = new URL(
  "../../proto/src/main/proto/joinreach/v1/joinreach.proto",
  import.meta.url,
);
const definition = loadSync(fileURLToPath(proto), {
  defaults: true,
  oneofs: true,
});
const api = /** @type {ProtoGrpcType} */ (
  /** @type {unknown} */ (loadPackageDefinition(definition))
).joinreach.v1;

const args = process.argv.slice(2);
if (args.length !== 2 && args.length !== 4) {
  process.stderr.write(
    "usage: predecessors.js HOST:PORT VERTEX [RANKING BOUND]\n",
  );
  process.exit(2);
}
const [address, vertex, ranking, bound] = args;
const targets = args.length === 4 ? { [ranking]: { bound } } : {};

const client = new api.JoinReachService(address, credentials.createInsecure());
try {
  /** @type {AsyncIterable<Batch>} */
  const batches = client.listPredecessors(
    { query: { vertex, targets } },
    { deadline: Date.now() + 60_000 },
  );
  for await (const batch of batches) {
    // Waiting for the output slows the server too, so nothing piles up here.
    const lines = batch.vertices.map((name) => `${name}\n`).join("");
    if (!process.stdout.write(lines)) {
      await once(process.stdout, "drain");
    }
  }
} catch (caught) {
  const error = /** @type {ServiceError} */ (caught);
  process.stderr.write(`${status[error.code]}: ${error.details}\n`);
  process.exitCode = 1;
} finally {
  client.close();
}
