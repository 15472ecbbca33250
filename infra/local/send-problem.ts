import { type ServerResponse, STATUS_CODES } from "node:http";

/** The gateway's own errors take the same form as the API's. */
export function sendProblem(response: ServerResponse, status: number, code: string, detail: string): void {
  response.writeHead(status, { "content-type": "application/problem+json", "x-content-type-options": "nosniff" });
  response.end(JSON.stringify({ title: STATUS_CODES[status], status, code, detail }));
}
