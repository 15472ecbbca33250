import { A, useParams } from "@solidjs/router";
import { createEffect, createMemo, createSignal, on, onMount, Show, untrack } from "solid-js";
import { sameItems } from "#shared/base/records.ts";
import { DOUBT_ID } from "#shared/drawing/presence-marks.ts";
import { diagramsOfUser } from "#shared/railway/overview.ts";
import { FEATURES } from "#web/features/index.ts";
import { useShift } from "#web/live/shift.ts";
import { Sheet } from "#web/sheet/Sheet.tsx";
import { createWorkplace, type DeskController } from "#web/workplace/create-workplace.ts";
import { buttonForKey, onDeskKey } from "#web/workplace/desk-keys.ts";
import { WorkplaceContext } from "#web/workplace/workplace.ts";
import { ActionMenu, actionsFor, startAction } from "./actions.tsx";
import { CommandLine } from "./CommandLine.tsx";
import { DeskTitle } from "./DeskTitle.tsx";
import { createGroups } from "./groups.ts";
import { Help } from "./Help.tsx";
import { Panel } from "./Panel.tsx";
import "./desk.css";

function Working(props: { desk: DeskController }) {
  const { workplace, form, sheet, draft, doubt, spotlit, setSelected, setSheet, setView } = untrack(() => props.desk);
  const groups = createGroups(props.desk);
  const [help, setHelp] = createSignal(false);
  let commandLine: HTMLInputElement | undefined;
  let panel: HTMLElement | undefined;
  const toCommandLine = () => commandLine?.focus();
  onMount(toCommandLine);
  createEffect(on(form, (open) => open ?? toCommandLine(), { defer: true }));

  const drafted = createMemo(() => (doubt() ? DOUBT_ID : (draft()?.conflicts?.[0] ?? draft()?.id)));
  createEffect(on(drafted, (id) => id && sheet()?.show(id)));

  function nextPart() {
    if (document.activeElement === commandLine) panel?.focus();
    else if (panel?.contains(document.activeElement)) sheet()?.focus();
    else toCommandLine();
  }

  function back() {
    if (form()) workplace.closeForm();
    else if (document.activeElement === commandLine) setSelected();
    else toCommandLine();
  }

  onDeskKey((key, event) => {
    const action = actionsFor(workplace).find((one) => one.key === key);
    const typing = event.target instanceof Element && event.target.matches("input, select, textarea");
    const button = buttonForKey(key);
    if (action) startAction(workplace, action);
    else if (button && !event.repeat) button.click();
    else if (key === "F6") nextPart();
    else if (key === "Escape") back();
    else if (event.key === "?" && !typing) setHelp(true);
    else {
      // A train's number, typed after a click on the sheet, still lands on the command line.
      if (!typing && /^[\d+]$/.test(event.key) && !key.includes("+") && !form()) toCommandLine();
      return false;
    }
    return true;
  });

  return (
    <div class="desk">
      <DeskTitle />
      <div class="desk-banners">{FEATURES.map(({ Banner }) => Banner && <Banner />)}</div>
      <div class="desk-sheet">
        <Sheet
          ref={setSheet}
          network={workplace.network()}
          diagrams={workplace.diagrams()}
          groups={groups()}
          now={workplace.now()}
          me={{ user: workplace.me.user, areas: workplace.held() }}
          canPencil={workplace.can("pencil")}
          selected={workplace.selected()}
          onSelect={setSelected}
          spotlight={spotlit()}
          conflicts={doubt()?.extras.conflicts ?? draft()?.conflicts}
          onBox={(box) => workplace.openForm("Start here", () => <ActionMenu box={box} />)}
          onView={setView}
        />
      </div>
      <CommandLine ref={commandLine} onSelect={setSelected} onHelp={() => setHelp(true)} />
      <Panel ref={panel} form={form} />
      <Show when={help()}>
        <Help onClose={() => setHelp(false)} />
      </Show>
    </div>
  );
}

function Desk(props: { diagrams: readonly string[] }) {
  const { status } = useShift();
  const desk = createWorkplace(() => props.diagrams);
  const { everLoaded, faults } = desk;
  const waiting = () =>
    status() === "offline" ? "This sheet is not kept in this browser, and the server is away." : "Loading the sheet…";
  return (
    <WorkplaceContext.Provider value={desk.workplace}>
      <div class="desk-frame column">
        <Show when={faults()[0] ?? (everLoaded() && !desk.loaded() && waiting())}>
          {(words) => (
            <p class="strip danger" role="alert">
              {words()}
            </p>
          )}
        </Show>
        <Show when={everLoaded()} fallback={<p class="screen-notice stack">{faults()[0] ? "" : waiting()}</p>}>
          <Working desk={desk} />
        </Show>
      </div>
    </WorkplaceContext.Provider>
  );
}

const NoSheet = (props: { children: string }) => (
  <div class="screen-notice stack">
    <p>{props.children}</p>
    <A class="button primary" href="/desks">
      Choose a desk
    </A>
  </div>
);

/** Every diagram that the controller has a part in. A diagram handed over stays, to watch, until they leave. */
export function OwnDesk() {
  const { me, overview, desks, network } = useShift();
  const ids = createMemo(
    (before: string[]) => {
      const own = [...before, ...diagramsOfUser(overview(), me.user)];
      return network().diagrams.flatMap(({ id }) => (own.includes(id) ? [id] : []));
    },
    [],
    { equals: sameItems },
  );
  return (
    <Show when={ids().length > 0} fallback={desks.value() && <NoSheet>You are not in control of any area.</NoSheet>}>
      <Desk diagrams={ids()} />
    </Show>
  );
}

export function WatchedSheet() {
  const params = useParams();
  const { network } = useShift();
  const id = () => network().diagrams.find(({ id }) => id === params.diagram)?.id;
  return (
    <Show when={id()} keyed fallback={<NoSheet>There is no such diagram.</NoSheet>}>
      {(diagram) => <Desk diagrams={[diagram]} />}
    </Show>
  );
}
