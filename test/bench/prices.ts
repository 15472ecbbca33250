const HOURS_IN_MONTH = 730;

/** US list prices in dollars, with no free tier. */
const PRICES = {
  socketMessage: 1 / 1e6,
  connectionMinute: 0.25 / 1e6,
  /** The HTTP API's and CloudFront's. */
  request: (1 + 1) / 1e6,
  readUnit: 0.125 / 1e6,
  writeUnit: 0.625 / 1e6,
  invocation: 0.2 / 1e6,
  /** On Arm, with the stack's 1 GB. */
  functionSecond: 0.0000133334,
  gigabyteOut: 0.09,
  /** The table's and its continuous backup's. */
  gigabyteMonth: 0.25 + 0.2,
};

/** How long a function is taken to run, as if none of its calls overlapped. Nothing here was timed on AWS. */
const ASSUMED_SECONDS = { invocation: 0.005, storeCall: 0.006, post: 0.015 };
const MONTHS_KEPT = 12;

/** A month of hours like the one that was counted. */
export function monthlyDollars(hour) {
  const invocations = hour.requests + hour.messagesIn + 2 * hour.connections;
  const functionSeconds =
    invocations * ASSUMED_SECONDS.invocation +
    hour.storeCalls * ASSUMED_SECONDS.storeCall +
    hour.messagesOut * ASSUMED_SECONDS.post;
  const hourly = {
    sockets:
      (hour.messagesIn + hour.messagesOut) * PRICES.socketMessage + hour.connectionMinutes * PRICES.connectionMinute,
    requests: hour.requests * PRICES.request,
    functions: invocations * PRICES.invocation + functionSeconds * PRICES.functionSecond,
    reads: hour.readUnits * PRICES.readUnit,
    writes: hour.writeUnits * PRICES.writeUnit,
    transfer: (hour.bytesOut / 1e9) * PRICES.gigabyteOut,
    storage: (hour.bytesKept / 1e9) * MONTHS_KEPT * PRICES.gigabyteMonth,
  };
  return Object.fromEntries(Object.entries(hourly).map(([name, dollars]) => [name, dollars * HOURS_IN_MONTH]));
}
