import { A, useLocation } from "@solidjs/router";
import { createSignal, For, Show } from "solid-js";
import { dayName } from "#shared/base/time/days.ts";
import type { Day } from "#shared/base/units.ts";
import { networkSizeText } from "#shared/import/network/size.ts";
import type { CatalogueContents, Saved } from "#shared/wire/api/catalogue-contents.ts";
import { request, urlOf } from "#web/live/api.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { Dialog } from "#web/ui/Dialog.tsx";
import { Form } from "#web/ui/Form.tsx";
import { TableHead } from "#web/ui/TableHead.tsx";
import { useContents } from "./contents.ts";
import "./admin.css";

/** Something that can be withdrawn, once the user has read what follows from that. */
interface Withdrawal {
  what: string;
  effect: string;
  send(): Promise<unknown>;
}

interface CardProps {
  contents: CatalogueContents;
  onWithdraw(withdrawal: Withdrawal): void;
}

const Download = (props: { href: string; children: string }) => (
  <a class="button" href={props.href} download="">
    {props.children}
  </a>
);

function SavedCell(props: { saved: Saved }) {
  const { dayAt, clock } = useShift();
  return (
    <td class="muted">
      {props.saved.savedBy}, {dayName(dayAt(props.saved.savedAt))} {clock(props.saved.savedAt)}
    </td>
  );
}

function NetworkCard(props: CardProps) {
  const { edition, today, can } = useShift();
  const editions = () => props.contents.editions;
  const inUse = () => editions().findLast(({ fromDay }) => fromDay <= today()) ?? editions()[0];
  const workbookUrl = (date: Day) => urlOf("GET /network/export", { query: { date } });
  const isComing = (fromDay: Day) => fromDay > (inUse()?.fromDay ?? fromDay);
  const withdraw = () =>
    props.onWithdraw({
      what: "the editions to come",
      effect: "Every edition that has not begun is withdrawn, and today's stays in use.",
      send: () => request("DELETE /network/coming", {}),
    });
  return (
    <section class="card stack" aria-label="Network">
      <h2>Network</h2>
      <Show
        when={edition.value()}
        fallback={
          <p>
            Start here. List your lines' places and their kilometres in a spreadsheet, or type over the template. A
            network can also be started from a GTFS feed.
          </p>
        }
      >
        {(network) => (
          <>
            <p>
              <b>{network().name}</b>: {networkSizeText(network())}. Its times are in {network().timeZone}.
            </p>
            <table class="table admin-table">
              <TableHead names={["Edition from", "Standing", "Stored by"]} buttons />
              <tbody>
                <For each={editions().toReversed()}>
                  {(each) => (
                    <tr>
                      <td>{dayName(each.fromDay)}</td>
                      <td>
                        {each === inUse() ? "In use" : isComing(each.fromDay) ? "To come" : "Kept for old sheets"}
                      </td>
                      <SavedCell saved={each} />
                      <td>
                        <Download href={workbookUrl(each.fromDay)}>Download workbook</Download>
                        <Show when={isComing(each.fromDay) && can("administer")}>
                          <Button label="Withdraw" onClick={withdraw} />
                        </Show>
                      </td>
                    </tr>
                  )}
                </For>
              </tbody>
            </table>
          </>
        )}
      </Show>
      <div class="buttons">
        <Show when={can("administer")} fallback={<span class="muted">An administrator imports the network.</span>}>
          <A href="/admin/network" class="button" classList={{ primary: !edition.value() }}>
            {edition.value() ? "Import a new edition" : "Import a network"}
          </A>
        </Show>
        <Download href={urlOf("GET /network/template", {})}>Download the template</Download>
      </div>
    </section>
  );
}

function TimetablesCard(props: CardProps) {
  const { edition, today } = useShift();
  const timetables = () => props.contents.timetables;
  const csvUrl = (name: string, fromDay: Day) =>
    urlOf("GET /timetable/export", { query: { name, date: fromDay > today() ? fromDay : today() } });
  const withdraw = (name: string) =>
    props.onWithdraw({
      what: name,
      effect:
        "Its trains come off every sheet from today, and any later issue of it is withdrawn too. Old sheets keep them, and times already recorded stay.",
      send: () => request("DELETE /timetable", { query: { name } }),
    });
  return (
    <section class="card stack" aria-label="Timetables">
      <h2>Timetables</h2>
      <Show
        when={timetables().length > 0}
        fallback={
          <p>
            {edition.value() ? "None is in use. Import" : "Once there is a network, import"} a spreadsheet of trains, or
            a GTFS feed.
          </p>
        }
      >
        <table class="table admin-table">
          <TableHead names={["Timetable", "From", "Trains, on all days", "Stored by"]} buttons />
          <tbody>
            <For each={timetables()}>
              {(each) => (
                <tr>
                  <th scope="row">{each.name}</th>
                  <td>{dayName(each.fromDay)}</td>
                  <td class="figures">{each.trains.toLocaleString("en")}</td>
                  <SavedCell saved={each} />
                  <td>
                    <Download href={csvUrl(each.name, each.fromDay)}>Download CSV</Download>
                    <Button label="Withdraw" onClick={() => withdraw(each.name)} />
                  </td>
                </tr>
              )}
            </For>
          </tbody>
        </table>
      </Show>
      <div class="buttons">
        <Show when={edition.value()}>
          <A href="/admin/timetable" class="button" classList={{ primary: timetables().length === 0 }}>
            Import a timetable
          </A>
        </Show>
        <Download href={urlOf("GET /timetable/template", {})}>Download the template</Download>
      </div>
    </section>
  );
}

export default function Administration() {
  const { edition, can } = useShift();
  const contents = useContents();
  const [notice, setNotice] = createSignal(useLocation<{ notice: string }>().state?.notice);
  const [withdrawal, setWithdrawal] = createSignal<Withdrawal>();

  async function withdraw({ what, send }: Withdrawal) {
    await send();
    await contents.refresh();
    setNotice(`Withdrew ${what}.`);
    setWithdrawal();
  }

  return (
    <div class="page">
      <h1>{edition.refusal()?.code === "no-network" ? "Set up your railway" : "Administration"}</h1>
      <p role="status" class="admin-notice">
        {notice()}
      </p>
      <Show when={contents.value()} fallback={<p class="muted">{contents.refusal()?.message ?? "Loading…"}</p>}>
        {(held) => (
          <>
            <NetworkCard contents={held()} onWithdraw={setWithdrawal} />
            <TimetablesCard contents={held()} onWithdraw={setWithdrawal} />
          </>
        )}
      </Show>
      <Show when={can("administer")}>
        <section class="card stack" aria-label="People">
          <h2>People</h2>
          <p>Each person needs an account and a role. Only a Train Controller can take a desk.</p>
          <div class="buttons">
            <A href="/people" class="button">
              Manage people and roles
            </A>
          </div>
        </section>
      </Show>
      <Show when={withdrawal()} keyed>
        {(asked) => (
          <Dialog title={`Withdraw ${asked.what}?`} onClose={() => setWithdrawal()}>
            <Form submit="Withdraw" onSubmit={() => withdraw(asked)} quiet>
              <p class="admin-effect">{asked.effect}</p>
            </Form>
          </Dialog>
        )}
      </Show>
    </div>
  );
}
