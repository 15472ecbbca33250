// Reports train times to Plotline as another system prints them, one line of JSON for each:
//
//   {"train":"231","line":"nimt","place":"Huntly","event":"departed","time":"2027-04-05T14:31:00+12:00"}
//
//   your-system | PLOTLINE_URL=https://... PLOTLINE_TOKEN=... node train-feed.js waikato
import { createHash } from "node:crypto";
import { createInterface } from "node:readline";
import { Plotline, Refusal } from "plotline/client";

const [diagram] = process.argv.slice(2);
const { PLOTLINE_URL: url, PLOTLINE_TOKEN: token } = process.env;
if (!diagram || !url || !token) throw new Error("Name a diagram, and set PLOTLINE_URL and PLOTLINE_TOKEN.");

const plotline = new Plotline({ url, token });

for await (const text of createInterface({ input: process.stdin })) {
  if (!text.trim()) continue;
  try {
    const { train, line, place, event, time } = JSON.parse(text);
    // The key is made from the event, so a feed that restarts and repeats itself inks nothing twice.
    const key = createHash("sha256").update(text).digest("hex");
    const { entry } = await plotline.send(
      diagram,
      "report-train",
      { train, line, at: { place }, event, time },
      { key },
    );
    console.log(`Entry ${entry}: ${train} ${event} ${place}`);
  } catch (error) {
    // One bad line does not stop the feed. An ended token, or a server that stays away, does.
    const badLine =
      error instanceof SyntaxError || (error instanceof Refusal && ![401, 403, 429].includes(error.status));
    if (!badLine) throw error;
    console.error(`Not recorded: ${error.message} (${text})`);
    process.exitCode = 1;
  }
}
