// Counts what AWS would bill, inside the server: each call of the SDK, each socket message and each request.
import { subscribe } from "node:diagnostics_channel";
import { EventEmitter, once } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { DynamoDBClient, GetItemCommand, QueryCommand } from "@aws-sdk/client-dynamodb";
import { WebSocket } from "ws";

const KB = 1024;
const tally = {
  requests: 0,
  messagesIn: 0,
  messagesOut: 0,
  bytesOut: 0,
  storeCalls: 0,
  readUnits: 0,
  writeUnits: 0,
  bytesKept: 0,
};
let calling = 0;
const progress = new EventEmitter();

const sizeOf = (item = {}) =>
  Object.entries(item).reduce(
    (bytes, [name, { S, N, B }]) => bytes + name.length + Buffer.byteLength(S ?? N ?? B ?? ""),
    0,
  );
const unitsOf = (bytes, unitBytes) => Math.max(1, Math.ceil(bytes / unitBytes));

const { send: callStore } = DynamoDBClient.prototype;
DynamoDBClient.prototype.send = async function (command) {
  const { Item, TableName } = command.input;
  const reads = command instanceof GetItemCommand || command instanceof QueryCommand;
  tally.storeCalls++;
  // A write is billed even if its condition fails.
  if (!reads) tally.writeUnits += unitsOf(sizeOf(Item), KB);
  if (Item && TableName === "record") tally.bytesKept += sizeOf(Item) + 100;
  calling++;
  const answer = await callStore.call(this, command).finally(() => progress.emit("made", --calling));
  const bytesRead = (answer.Items ?? [answer.Item]).reduce((bytes, item) => bytes + sizeOf(item), 0);
  if (reads) tally.readUnits += unitsOf(bytesRead, 4 * KB);
  return answer;
};

// Every frame is under 32 KB, so each is billed as one message.
const { send, emit } = WebSocket.prototype;
WebSocket.prototype.send = function (text) {
  tally.messagesOut++;
  tally.bytesOut += Buffer.byteLength(text);
  send.call(this, text);
};
WebSocket.prototype.emit = function (event, ...rest) {
  if (event === "message") progress.emit("made", ++tally.messagesIn);
  return emit.call(this, event, ...rest);
};

const HEADER_BYTES = 500;
subscribe("http.server.request.start", ({ request, response }) => {
  if (!request.url.startsWith("/api/")) return;
  tally.requests++;
  const { end } = response;
  response.end = (body = "") => {
    tally.bytesOut += HEADER_BYTES + Buffer.byteLength(body);
    return end.call(response, body);
  };
});

/** The counts so far, once this many messages have come in and been dealt with. */
export async function tallyOnceQuiet(messages) {
  const busy = () => calling > 0 || tally.messagesIn < messages;
  do {
    while (busy()) await once(progress, "made");
    await nextTurn();
  } while (busy());
  return tally;
}
