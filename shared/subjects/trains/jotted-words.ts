import { looksLikeTime } from "#shared/base/time/typed-time.ts";
import { ROADS } from "#shared/model/authority-terms.ts";
import type { TrainTime } from "#shared/model/train.ts";
import { MAINS, TRACK_LETTERS, TRACKS, type Track } from "#shared/network/roads.ts";

/** What follows a jotting's train and event. `where`, `towards` and `time` are still as they were typed. */
interface JottedWords extends Pick<TrainTime, "track" | "direction" | "platform" | "locked" | "towards"> {
  where: string;
  time?: string;
  ends?: true;
}

type Particulars = Omit<JottedWords, "where">;

const TRACK_WORDS = new Map<string, Track>([
  ...[...ROADS, ...MAINS].map((road) => [road, road] as const),
  ...TRACKS.map((track) => [TRACK_LETTERS[track].toLowerCase(), track] as const),
]);

const DIRECTION_WORDS = new Map<string, TrainTime["direction"]>([
  ["up", "up"],
  ["down", "down"],
  ["dn", "down"],
]);

/** "p2", "platform east", or "pl 2" after some other word: at the start, "pl" may be a place. */
const PLATFORM = /(?:^|\s)(?:pl?(\d\w{0,2})|platform\s+(\S+))(?=\s|$)|\spl\s+(\S+)/i;

/** What one word says, if it is not part of a place's name. A word that is `alone` may be all that names the place. */
function particularOf(word: string, alone: boolean, startsAPlace: (word: string) => boolean): Particulars | undefined {
  const lower = word.toLowerCase();
  const track = TRACK_WORDS.get(lower);
  const direction = DIRECTION_WORDS.get(lower);
  if (/^ends?$/.test(lower)) return { ends: true };
  if (lower === "locked") return { locked: true };
  if (track && !(alone && word.length < 2)) return { track };
  if (direction && !(alone && startsAPlace(lower))) return { direction };
  if (looksLikeTime(word) ? !(alone && word.includes(".")) : !alone && /^[\d:]+$/.test(word)) return { time: word };
}

/** Takes the particulars off the back, each once and in any order. What is left names the place. */
export function takeApart(typed: string, startsAPlace: (word: string) => boolean): JottedWords {
  const platform = PLATFORM.exec(typed)?.slice(1).find(Boolean);
  const parts: Particulars = platform ? { platform } : {};
  // "Up main" is a road, and not a direction and a road.
  const words = typed
    .replace(PLATFORM, "")
    .replace(/\b(up|down|centre)\s+main\b/i, "$1-main")
    .split(/\s+/)
    .filter(Boolean);
  function takeOffTheBack(): void {
    while (words.length > 0) {
      const said = particularOf(words.at(-1) ?? "", words.length === 1, startsAPlace);
      if (!said || Object.keys(said).some((name) => name in parts)) return;
      Object.assign(parts, said);
      words.pop();
    }
  }
  takeOffTheBack();
  const to = words.findLastIndex((word, index) => index < words.length - 1 && /^to(wards?)?$/i.test(word));
  if (to >= 0) {
    parts.towards = words.splice(to).slice(1).join(" ");
    takeOffTheBack();
  }
  return { ...parts, where: words.join(" ") };
}
