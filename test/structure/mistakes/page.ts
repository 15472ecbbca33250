// Each line after an expected error's comment must fail to compile, and nothing else may.
import { order } from "#shared/railway/commands.ts";
import { request, tryRequest } from "#web/live/api.ts";
import type { Shift } from "#web/live/shift.ts";

declare const shift: Shift;
const report = { train: "231", line: "nimt", at: { place: "Huntly" }, event: "passed", time: "" } as const;
const typed = { reasons: "No crew" };

order("report-train", { ...report, track: "loop" });
order("describe-train", { train: undefined, tonnes: "half typed" });
// @ts-expect-error: a command's name
order("report-trian", report);
// @ts-expect-error: a command that only the server sends
order("end-mandate", { id: "log-2" });
// @ts-expect-error: a missing field
order("cancel-train", { train: "231" });
// @ts-expect-error: an optional field
order("report-train", { ...report, trak: "loop" });
// @ts-expect-error: a field that comes by a spread
order("withdraw-authority", { authority: "waikato-3", ...typed });
// @ts-expect-error: a nested field
order("record-condition", { kind: "slip", site: { line: "nimt", from: { km: 1 }, mian: "up-main" } });
// @ts-expect-error: a field in a list
order("plot-train", { train: "X1", kind: "work", calls: [{ line: "nimt", place: "Huntly", depart: "", arive: "" }] });
// @ts-expect-error: one of a field's choices
order("report-train", { ...report, event: "left" });
// @ts-expect-error: an order that has not been checked
shift.send("waikato", { command: "report-train", body: report });

shift.sendToLog("call-overload", { note: "Too many" });
// @ts-expect-error: a command of the Shift Log
shift.sendToLog("call-overloaded", {});
// @ts-expect-error: its field
shift.sendToLog("call-overload", typed);

request("GET /diagrams/{diagram}/state", { params: { diagram: "waikato" } }).then(
  ({ areas }) => areas[0]?.holder?.user,
);
// @ts-expect-error: a route
tryRequest("GET /diagram", {});
// @ts-expect-error: its parameter
tryRequest("GET /diagrams/{diagram}/state", { params: { digram: "waikato" } });
// @ts-expect-error: its body
request("PUT /accounts/{user}", { params: { user: "tc1" }, body: { name: "Controller 1", ...typed } });
// @ts-expect-error: its answer
request("GET /people", {}).then(({ persons }) => persons);
