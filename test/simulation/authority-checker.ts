/**
 * Judges one diagram's stored entries: was any authority granted over track that another held?
 *
 * It imports nothing. It reads only what each form says (addressee, limits, clauses), never the track or the sharing
 * that the rules worked out, and it finds overlaps another way: by probing the line point by point.
 */

const GRANTS = /^(prepare-|reserve-authority$|leave-vehicles$)/;

const low = (form) => Math.min(form.from.metres, form.to.metres);
const high = (form) => Math.max(form.from.metres, form.to.metres);
const way = (form) => Math.sign(form.to.metres - form.from.metres);
const same = (a, b) => a?.toUpperCase() === b?.toUpperCase();
const sameHolder = (a, b) => same(a.addressee.name, b.addressee.name);
const goesOneWay = (form) => form.movement === "proceeds";

/** Where, within its limits, its holder was last heard since the issue. Being clear of a place does not put it back there. */
function lastHeard(form, book) {
  const times = book.times.filter(
    ({ train, n }) => form.addressee.train && same(train, form.addressee.name) && n > form.issuedBy,
  );
  return [...times, ...form.heard]
    .filter(({ line, metres }) => line === form.from.line && low(form) <= metres && metres <= high(form))
    .sort((a, b) => a.time - b.time)
    .reduce(
      (last, next) => (last && next.isClearOf && (last.metres - next.metres) * way(form) > 0 ? last : next),
      undefined,
    );
}

/** The meterage behind which a one-way movement has given up its track. */
function givenUpTo(form, book, line) {
  const heard = goesOneWay(form) && form.kind !== "swa" && lastHeard(form, book);
  if (!heard) return undefined;
  if (form.kind !== "warrant") return heard.metres;
  // A warrant's follower may come as far as a crossing station that it has reached, or a place that is a section behind.
  const behind = line.places.filter(({ metres, loop }) => (heard.metres - metres) * way(form) > (loop ? -1 : 0));
  return (way(form) > 0 ? behind.at(-1) : behind[0])?.metres;
}

/** The roads that a form takes at one meterage. */
function roadsAt(form, metres, book, line) {
  const freed = givenUpTo(form, book, line);
  if (freed !== undefined && (freed - metres) * way(form) >= 0) return [];
  if (form.kind === "vehicles") return metres === form.at.metres ? ["loop"] : [];
  if (form.enter && metres === form.to.metres) return [form.enter];
  const inside = low(form) === high(form) ? metres === low(form) : low(form) < metres && metres < high(form);
  if (!inside) return [];
  const double = line.tracks.some(({ from, to, mains }) => mains > 1 && from <= metres && metres <= to);
  return (form.tracks ?? [form.track ?? "main"]).flatMap((track) => {
    if (!track.endsWith("main")) return track;
    if (!double) return "main";
    return track === "main" ? ["up-main", "down-main", "centre-main"] : track;
  });
}

/** The meterages at which both take the same road. */
function contested(a, b, book, line) {
  const marks = [...new Set([...line.places, a.from, a.to, b.from, b.to].map(({ metres }) => metres))];
  const probes = marks.flatMap((metres) => [metres - 0.5, metres, metres + 0.5]);
  return probes.filter((metres) => {
    const theirs = roadsAt(b, metres, book, line);
    return roadsAt(a, metres, book, line).some((road) => theirs.includes(road));
  });
}

/** How far a Mis.50's train may go before it has met the other. */
function mustWaitAt(form, other, book) {
  const at = form.crossings.find(({ train }) => same(train, other.addressee.name))?.at.metres;
  const heard = lastHeard(form, book);
  const gone = heard && ((heard.metres - at) * way(form) > 0 || (heard.metres === at && heard.event !== "arrived"));
  return at === undefined || gone ? form.to.metres : at;
}

/** Whether the manual lets `a` be on track that `b` holds, at these meterages. */
function isProvidedFor(a, b, where, book) {
  const kinds = `${a.kind} ${b.kind}`;
  const unsignalled = where.some((metres) =>
    [...book.suspended.values()].some(({ from, to }) => from < metres && metres < to),
  );
  if (a.cancels === b.id) return true;
  if (a.protection === "compulsory-stop" && b.kind !== "occupancy") return b.kind !== "permit";
  if (kinds === "occupancy occupancy")
    return a.advisedOf?.includes(b.id) && ![a.vehicle, b.vehicle].includes("lube-truck");
  if (kinds === "occupancy warrant") return sameHolder(a, b);
  if (kinds === "vehicles warrant") return a.providesFor?.some((train) => same(train, b.addressee.name));
  if (kinds === "warrant warrant") {
    if (sameHolder(a, b)) return where.length === 1;
    if (a.workBetween && b.workBetween && a.sharedWith?.some((name) => same(name, b.addressee.name)))
      return b.sharedWith?.some((name) => same(name, a.addressee.name));
    if (!same(a.after?.of, b.addressee.name) || !goesOneWay(b) || a.after.at.metres !== a.at.metres) return false;
    if (a.after.event === "departure") return !goesOneWay(a) || way(a) === way(b);
    return where.every((metres) => (a.at.metres - metres) * way(b) > 0);
  }
  if (a.kind === "swa") {
    if (a.workArea && [b.id, b.workArea?.authority, b.cancels].includes(a.workArea.authority)) return true;
    if (b.addressee.train && same(a.disabled?.train, b.addressee.name)) return true;
    if (b.kind === "swa") return goesOneWay(a) && goesOneWay(b) && way(a) === way(b) && !!lastHeard(b, book);
  }
  if (a.kind !== "instruction") return false;
  if (b.addressee.train && sameHolder(a, b)) return true;
  if (!goesOneWay(a) || b.kind === "permit") return false;
  if (b.kind !== "instruction") return !unsignalled;
  if (!goesOneWay(b)) return false;
  if (way(a) === way(b)) return !unsignalled;
  const short = (form, other) => (metres) => (mustWaitAt(form, other, book) - metres) * way(form) > 0;
  return !where.filter(short(a, b)).some(short(b, a));
}

function judge(form, entry, book, network) {
  const line = network.lines.find(({ id }) => id === form.from.line);
  return [...book.open.values()].flatMap((other) => {
    if (other.id === form.id || other.from.line !== line.id) return [];
    const where = contested(form, other, book, line);
    if (where.length === 0 || isProvidedFor(form, other, where, book) || isProvidedFor(other, form, where, book))
      return [];
    return `Entry ${entry.n} (${entry.command}) gave ${form.id} track that ${other.id} held, at ${where[0] / 1000} km.`;
  });
}

/** A call is timed by whichever function records it, and their clocks differ. One recorded later was made later. */
const inTurn = (call, heard) => ({ ...call, time: Math.max(call.time, heard.at(-1)?.time ?? 0) });

/** A train's call says where it is, whichever of its authorities it was made under. */
function noteCall(form, call, n, book) {
  const heard = { ...call, isClearOf: call.event !== "arrived" };
  form.heard.push(heard);
  if (form.addressee.train) book.times.push({ ...heard, train: form.addressee.name, n });
}

function putInEffect(form, n, book) {
  form.issuedBy = n;
  book.open.delete(form.cancels);
}

/** Every grant that conflicted, as a sentence. `entries` are one diagram's, in order, from its first. */
export function conflictsGranted(entries, network): string[] {
  const book = { open: new Map(), times: [], suspended: new Map() };
  const opened = (form) => book.open.set(form.id, { ...form, heard: [], issuedBy: Infinity }).get(form.id);
  const faults = [];
  for (const entry of entries.filter(({ waiting }) => !waiting)) {
    const { command, fact, n } = entry;
    const named = book.open.get(fact.authority);
    if (command === "record-manual-warrant" || (command === "reserve-authority" && fact.issued)) {
      // It was issued on paper, so it is a fact and not a grant. Later grants must still keep out of it.
      const form = opened(fact.warrant ?? fact);
      putInEffect(form, 0, book);
      if (fact.clearedAt) book.open.delete(form.id);
    } else if (GRANTS.test(command)) faults.push(...judge(opened(fact), entry, book, network));
    else if (command === "issue-authority") {
      if (!named) faults.push(`Entry ${n} issued ${fact.authority}, which was not open.`);
      else if (named.kind === "warrant") faults.push(...judge(named, entry, book, network));
      if (named) putInEffect(named, n, book);
    } else if (command === "follow-authority" && named) {
      if (fact.news.issued && named.issuedBy === Infinity) putInEffect(named, n, book);
      named.heard = fact.news.calls;
      if (fact.ended) book.open.delete(named.id);
    } else if (/^(clear-authority|withdraw-authority|release-reservation)$/.test(command))
      book.open.delete(fact.authority);
    else if (command === "record-authority-call" && named) noteCall(named, inTurn(fact.call, named.heard), n, book);
    else if (fact.train && fact.report) book.times.push({ ...fact.report, train: fact.train.number, n });
    else if (command === "strike-time") {
      book.times = book.times.filter((time) => time.n !== fact.entry);
      if (fact.right) book.times.push({ ...fact.right.report, train: fact.right.train.number, n });
    } else if (fact.kind === "signalling-suspended") book.suspended.set(entry.id, fact.site.span);
    else if (/^(clear|strike)-condition$/.test(command)) book.suspended.delete(fact.condition);
  }
  return faults;
}
