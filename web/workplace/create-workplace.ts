import { type Accessor, createMemo, createSignal, mapArray, onCleanup, onMount } from "solid-js";
import { sameItems } from "#shared/base/records.ts";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import { dayOf } from "#shared/base/time/days.ts";
import { type Instant, SECOND_MS } from "#shared/base/units.ts";
import { idOfEntry, type Situation } from "#shared/model/command.ts";
import { areasHeldBy } from "#shared/model/duty.ts";
import { neighboursOf } from "#shared/network/neighbours.ts";
import { tryCommand } from "#shared/railway/try-command.ts";
import { RELEASE, withLocks } from "#shared/railway/unsent.ts";
import type { Receipt } from "#shared/wire/api/route.ts";
import { type DaysInView, type OpenDiagram, openDiagram } from "#web/live/open-diagram.ts";
import { useShift } from "#web/live/shift.ts";
import { latch } from "#web/live/watch.ts";
import { fontLoaded } from "#web/sheet/canvas-surface.ts";
import type { SheetHandle } from "#web/sheet/sheet-props.ts";
import { trackView } from "./carried-view.ts";
import { createFormSlot } from "./form-slot.ts";
import { createNextDoor } from "./next-door.ts";
import { createOutlooks } from "./outlooks.ts";
import type { FormDraft, ShownDoubt, Workplace } from "./workplace.ts";

/** An entry comes by the socket, usually before the answer to its command. A lost entry comes with the next heartbeat. */
const ENTRY_TIMEOUT_MS = 6 * SECOND_MS;
const POLL_MS = 10;

/** The live diagrams of one screen, and what its sheet, panel and command line share. */
export function createWorkplace(ids: Accessor<readonly string[]>) {
  const shift = useShift();
  const { me, network, connection } = shift;
  // The font is fetched alongside the ink, so that the sheet need not be painted twice.
  void fontLoaded();

  const [days, setDays] = createSignal<DaysInView | undefined>(undefined, {
    equals: (a, b) => a?.first === b?.first && a?.last === b?.last,
  });
  const diagrams = createMemo(mapArray(ids, (id) => openDiagram(shift, id, days)));
  const loaded = createMemo(() => diagrams().every((diagram) => diagram.loaded()));
  const everLoaded = latch(loaded);
  const faults = () => diagrams().flatMap(({ fault }) => fault() || []);
  const nextDoor = () =>
    [...new Set(ids().flatMap((id) => neighboursOf(network(), id)))].filter((id) => !ids().includes(id));
  const neighbourIds = createMemo(() => (diagrams().every(({ painted }) => painted()) ? nextDoor() : []), [], {
    equals: sameItems,
  });
  const neighbours = createMemo(mapArray(neighbourIds, (id) => openDiagram(shift, id)));
  const all = createMemo(() => [...diagrams(), ...neighbours()]);
  const nextDoorTo = createNextDoor(network, all);
  const outlookOf = createOutlooks(network, all, shift.now, nextDoorTo);

  function open(id: string): OpenDiagram {
    const diagram = all().find((one) => one.id === id);
    if (!diagram) throw new Error(`The diagram "${id}" is not on this screen.`);
    return diagram;
  }

  function situation(id: string): Situation {
    const { state, schedule, lastEntry } = open(id);
    const now = Math.round(connection.serverNow());
    const others = all().filter((other) => other.id !== id);
    return {
      diagram: id,
      state: withLocks(state(), shift.unsent()),
      network: network(),
      schedule: schedule(),
      nextDoor: nextDoorTo(id),
      get elsewhere() {
        return Object.fromEntries(others.map((other) => [other.id, other.state()]));
      },
      people: shift.people(),
      who: { ...me, signedInAt: now },
      now,
      day: dayOf(now, network().timeZone),
      newId: idOfEntry(id, lastEntry() + 1),
    };
  }

  async function onceShown<Answer extends Receipt | Refusal | "queued">(id: string, answer: Answer): Promise<Answer> {
    const diagram = all().find((one) => one.id === id);
    const entry = typeof answer === "object" && !(answer instanceof Refusal) ? answer.entry : 0;
    const giveUpAt = performance.now() + ENTRY_TIMEOUT_MS;
    while (diagram && diagram.lastEntry() < entry && performance.now() < giveUpAt)
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    return answer;
  }

  const [selected, setSelected] = createSignal<string>();
  const [spotlit, spotlight] = createSignal<string>();
  const [draft, setDraft] = createSignal<FormDraft>();
  const [refusals, setRefusals] = createSignal<ShownDoubt[]>([]);
  const doubt = createMemo(() =>
    refusals()
      .map((refusal) => refusal())
      .findLast((refusal) => refusal?.extras.doubt),
  );
  const { form, openForm, closeForm } = createFormSlot(() => workplace);
  const [sheet, setSheet] = createSignal<SheetHandle>();

  const workplace: Workplace = {
    shift,
    me,
    can: shift.can,
    network,
    clock: shift.clock,
    now: shift.now,
    minute: shift.minute,
    diagrams,
    neighbours,
    diagram: open,
    held: createMemo(
      () => diagrams().flatMap(({ state }) => areasHeldBy(withLocks(state(), shift.unsent()), me.user)),
      [],
      { equals: sameItems },
    ),
    situation,
    outlook: (id) => outlookOf(open(id)),
    outlooks: () => diagrams().map(outlookOf),
    trial: (id, order) => attempt(() => tryCommand(order, situation(id), open(id).lastEntry() + 1)),
    async send(diagram, order, token) {
      // The server has not heard of a release that was made offline, so this screen has to refuse.
      const locked = shift.unsent().some((fact) => fact.command === RELEASE && fact.diagram === diagram);
      const tried = locked && workplace.trial(diagram, order);
      if (tried instanceof Refusal && tried.code === "not-holder") return tried;
      return onceShown(diagram, await shift.send(diagram, order, token));
    },
    async report(diagram, order, label) {
      const tried = workplace.trial(diagram, order);
      if (tried instanceof Refusal) return tried;
      return onceShown(diagram, await shift.queue.add({ diagram, ...order, label }, shift.status() !== "offline"));
    },
    selected,
    select(id) {
      setSelected(id);
      if (id) sheet()?.show(id);
    },
    spotlight,
    showTime: (time) => sheet()?.showTime(time),
    setDraft,
    showDoubt(refusal) {
      onMount(() => setRefusals((others) => [...others, refusal]));
      onCleanup(() => setRefusals((all) => all.filter((other) => other !== refusal)));
    },
    openForm,
    closeForm,
  };

  const [view, noteView] = createSignal<{ start: Instant; end: Instant }>();
  const shown = createMemo((before?: string) => spotlit() ?? before);
  trackView(() => ({ view: view(), selected: selected(), shown: shown() }), sheet, setSelected);

  function setView({ start, end }: { start: Instant; end: Instant }) {
    noteView({ start, end });
    setDays({ first: dayOf(start, network().timeZone), last: dayOf(end, network().timeZone) });
  }

  return {
    workplace,
    diagrams,
    loaded,
    everLoaded,
    faults,
    setSelected,
    spotlit,
    draft,
    doubt,
    form,
    sheet,
    setSheet,
    setView,
  };
}

export type DeskController = ReturnType<typeof createWorkplace>;
