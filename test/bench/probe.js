// Loaded into the built server ahead of its own code. It sets the clock, and answers the benchmark's questions.
const { BENCH_NOW, BENCH_METERED } = process.env;
const meter = BENCH_METERED && (await import("./meter.js"));
const elapsed = () => (meter ? 0 : Math.round(performance.now()));
let offset = Number(BENCH_NOW) - elapsed();
Date.now = () => offset + elapsed();

const ANSWERS = {
  clock: () => Date.now(),
  setClock(time) {
    offset = time - elapsed();
  },
  usage: () => process.resourceUsage(),
  tally: (messages) => meter.tallyOnceQuiet(messages),
};

process.on("message", async ({ question, argument }) => process.send({ answer: await ANSWERS[question](argument) }));
process.on("disconnect", () => process.exit(1));
process.channel.unref();
