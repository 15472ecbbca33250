import { timeText } from "../authorities/titles.ts";
import { kmText, pointName } from "../network/location.ts";
import type { Network } from "../network/network.ts";
import type { Instant } from "../time/units.ts";
import type { Tag, Thing } from "./things.ts";

/** What wording one entry needs, and the names that it turns up on the way. */
export interface Reading {
  network: Network;
  thing(id: string): Thing | undefined;
  /** The name of a user who wrote on this sheet. */
  person(user: string): string | undefined;
  /** A time on any other day than this one's is given with its weekday. */
  today: Instant;
  /** What the entry is about. It has been named already. */
  subject?: Thing | undefined;
  tags: Tag[];
}

type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && !!value && !Array.isArray(value);

/** Workings that mean nothing to a reader. The signed record has them. */
const WORKINGS = /^(id|proof|revised|restated|holds|course|places|.*(digest|hash|sha256|signature|key))$/i;
/** What somebody typed is given as they typed it, whatever it looks like. */
const TYPED = /^(text|note|reason|name|title|lines|question|recording|reference|operator|locomotives|relief)$/;
/** These read well with no label. */
const UNLABELLED = /^(text|kind|site|span|said|details|particulars|activity|report|booking|run|call|news)$/;
const LABELS = new Map(
  Object.entries({ speedKmh: "speed km/h", ncmTold: "NCM told", das: "DAS", lengthMetres: "length m" }),
);
/** Any larger number is a time: this is early 1973. */
const LEAST_INSTANT = 1e11;
const DIGEST = /^[0-9a-f]{64}$/;

const spaced = (key: string) => key.replace(/(?<=[a-z])(?=[A-Z])|-/g, " ").toLowerCase();

function namedIn(network: Network, key: string): readonly { id: string; name: string }[] {
  if (/areas?$|^awaiting$/i.test(key)) return network.areas;
  if (/desks?$/i.test(key)) return network.desks;
  if (/centres?$/i.test(key)) return network.centres;
  if (/diagrams?$/i.test(key)) return network.diagrams;
  if (/box$/i.test(key)) return network.signalBoxes ?? [];
  if (key === "line") return network.lines;
  return key === "place" ? network.lines.flatMap(({ places }) => places) : [];
}

function textWords(key: string, text: string, reading: Reading): string {
  const { network, subject, tags } = reading;
  if (key === "operator") tags.push(["person", text]);
  if (TYPED.test(key)) return text;
  if (text === subject?.id || DIGEST.test(text)) return "";
  const thing = reading.thing(text);
  if (thing) tags.push(...thing.tags);
  else if (key === "train") tags.push(["train", text]);
  else if (/^(caller|callSign)$/.test(key)) tags.push(["call-sign", text]);
  else if (/(^by|By|user|officer|driver)$/.test(key)) tags.push(["person", reading.person(text) ?? text]);
  const [, diagram, n] = /^(.+)-(\d+)$/.exec(text) ?? [];
  const home = network.diagrams.find(({ id }) => id === diagram);
  const duty = key === "duty" ? network.instructions?.find(({ id }) => id === text) : undefined;
  return (
    thing?.title ??
    namedIn(network, key).find(({ id }) => id === text)?.name ??
    (home && `entry ${n} of ${home.name}`) ??
    (duty && "text" in duty ? duty.text : undefined) ??
    (/(^by|user)$/i.test(key) ? reading.person(text) : undefined) ??
    (/^[a-z]+(-[a-z]+)+$/.test(text) ? spaced(text) : text)
  );
}

/** The shapes that recur in facts: each gives its words, and the fields that those leave unsaid. */
function shapeOf(fields: Fields, reading: Reading): [words: string, rest?: Fields] {
  const { id, user, name, number, title, lines, line, metres, place, from, to, points } = fields;
  const without = (...keys: string[]) =>
    Object.fromEntries(Object.entries(fields).filter(([key]) => !keys.includes(key)));
  if (typeof user === "string" && typeof name === "string") {
    reading.tags.push(["person", name]);
    return [name, without("user", "name")];
  }
  if (typeof title === "string" && Array.isArray(lines)) {
    const thing = typeof id === "string" ? reading.thing(id) : undefined;
    reading.tags.push(...(thing?.tags ?? []));
    const [named, said] = [thing?.title ?? title, lines.join(" ")];
    return [said.startsWith(named) ? said : `${named}: ${said}`];
  }
  if (typeof id === "string" && number !== undefined && Object.keys(fields).length === 2)
    return [textWords("id", id, reading)];
  if (Array.isArray(points)) {
    const ends = [points[0], points.at(-1)].filter(isFields);
    return [ends.map(({ timetabled: _, ...end }) => factWords(end, reading)).join("; to ")];
  }
  if (typeof line === "string" && typeof metres === "number") {
    const point = { line, metres, ...(typeof place === "string" && { place }) };
    const words = typeof name === "string" ? name : pointName(reading.network, point);
    const { event, time } = fields;
    const when = typeof event === "string" && valueWords("time", time, reading);
    if (when) return [`${event} ${words} ${when}`, without("line", "metres", "place", "name", "event", "time")];
    return [words, without("line", "metres", "place", "name")];
  }
  if (typeof name === "string" && isFields(fields.span)) return [name, without("name", "span")];
  if (typeof line === "string" && typeof from === "number" && typeof to === "number" && to < LEAST_INSTANT)
    return [`${textWords("line", line, reading)} ${kmText(from)} to ${kmText(to)}`, without("line", "from", "to")];
  return ["", fields];
}

function valueWords(key: string, value: unknown, reading: Reading): string {
  if (typeof value === "string") return textWords(key, value, reading);
  if (typeof value === "number") {
    if (value >= LEAST_INSTANT) return timeText(value, reading.today, reading.network.timeZone);
    return key === "metres" ? kmText(value) : String(value);
  }
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (!Array.isArray(value)) return isFields(value) ? factWords(value, reading, ", ") : "";
  const each = value.map((one) => valueWords(key, one, reading)).filter(Boolean);
  return each.join(value.some(isFields) ? "; " : ", ");
}

/** Any command's fact in words, going by its fields' names and shapes: ids become names, and instants clock times. */
export function factWords(fact: Fields, reading: Reading, between = "; "): string {
  const [shape, rest = {}] = shapeOf(fact, reading);
  const fields = Object.entries(rest).map(([key, value]) => {
    const words = WORKINGS.test(key) ? "" : valueWords(key, value, reading);
    const label = LABELS.get(key) ?? spaced(key);
    return !words || UNLABELLED.test(key) ? words : value === true ? label : `${label}: ${words}`;
  });
  return [shape, ...fields].filter(Boolean).join(between);
}
