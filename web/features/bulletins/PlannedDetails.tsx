import { createMemo, For, Show } from "solid-js";
import { momentText } from "#shared/base/time/days.ts";
import { type Bulletin, bulletinTitle } from "#shared/model/bulletin.ts";
import { periodText } from "#shared/model/period.ts";
import { type Endorsement, type PlannedWork, workTitle } from "#shared/model/planned-work.ts";
import { siteText } from "#shared/network/site.ts";
import { order } from "#shared/railway/commands.ts";
import { plansAnywhere } from "#shared/subjects/bulletins/bulletin-commands.ts";
import { CommandButton } from "#web/workplace/CommandButton.tsx";
import { type Found, findOnSheets, holdsAny } from "#web/workplace/on-sheets.ts";
import { ReasonForm } from "#web/workplace/ReasonForm.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { ReissueForm } from "./bulletin-forms.tsx";
import { AlterWorkForm, CancelWorkForm } from "./work-forms.tsx";

const endorsementText = ({ at, by, advised }: Endorsement, zone: string) =>
  `by ${by}, ${momentText(at, zone)}.${advised ? ` Advised: ${advised}.` : ""}`;

function WorkDetails(props: Found<PlannedWork>) {
  const workplace = useWorkplace();
  const zone = () => workplace.network().timeZone;
  const bulletin = () => workplace.situation(props.diagram).state.bulletins[props.thing.bulletin ?? ""];
  const mayChange = () => plansAnywhere({ who: workplace.me }) || holdsAny(workplace, props.diagram, props.thing.site);
  function open(title: string, Form: typeof AlterWorkForm) {
    const { diagram, thing } = props;
    workplace.openForm(title, () => <Form diagram={diagram} work={thing} />);
  }
  return (
    <section class="stack" aria-label={workTitle(props.thing)}>
      <div>
        <h3>{workTitle(props.thing)}</h3>
        <p>{props.thing.details}</p>
        <p>{periodText(props.thing, zone())}</p>
        <Show when={bulletin()}>{(bulletin) => <p class="muted">{bulletinTitle(bulletin())}</p>}</Show>
        <For each={props.thing.formerly}>
          {(old) => (
            <p class="muted">
              It was {siteText(old.site)}, {periodText(old, zone())}. Altered {endorsementText(old, zone())}
            </p>
          )}
        </For>
        <Show when={props.thing.cancelled}>
          {(cancelled) => (
            <p>
              <b>Cancelled</b> {endorsementText(cancelled(), zone())}
            </p>
          )}
        </Show>
      </div>
      <Show when={props.current && !props.thing.cancelled && mayChange()}>
        <div class="buttons">
          <button type="button" onClick={() => open("Alter planned work", AlterWorkForm)}>
            Alter…
          </button>
          <button type="button" onClick={() => open("Cancel planned work", CancelWorkForm)}>
            Cancel the work…
          </button>
        </div>
      </Show>
    </section>
  );
}

function BulletinDetails(props: Found<Bulletin>) {
  const workplace = useWorkplace();
  const holds = () => holdsAny(workplace, props.diagram);
  function reissue() {
    const { diagram, thing } = props;
    workplace.openForm(bulletinTitle(thing), () => <ReissueForm diagram={diagram} bulletin={thing} />);
  }
  function cancel() {
    const { diagram, thing } = props;
    workplace.openForm(bulletinTitle(thing), () => (
      <ReasonForm
        diagram={diagram}
        order={(reason) => order("cancel-bulletin", { bulletin: thing.id, reason })}
        about={thing.text}
        submit="Cancel the bulletin"
      />
    ));
  }
  return (
    <section class="stack" aria-label={bulletinTitle(props.thing)}>
      <div>
        <h3>{bulletinTitle(props.thing)}</h3>
        <p>{props.thing.text}</p>
        <p class="muted">
          {periodText(props.thing, workplace.network().timeZone)}. Recorded by {props.thing.by}.
        </p>
        <Show when={props.thing.cancelled}>
          {(cancelled) => (
            <p>
              <b>Cancelled</b> by {cancelled().by}: {cancelled().reason}
            </p>
          )}
        </Show>
      </div>
      <Show when={props.current && !props.thing.cancelled && (holds() || plansAnywhere({ who: workplace.me }))}>
        <div class="buttons">
          <Show when={holds() && !props.thing.plotted}>
            <CommandButton diagram={props.diagram} order={order("check-bulletin", { bulletin: props.thing.id })}>
              All plotted
            </CommandButton>
          </Show>
          <Show when={props.thing.kind === "information"}>
            <button type="button" onClick={reissue}>
              Reissue…
            </button>
          </Show>
          <button type="button" onClick={cancel}>
            Cancel the bulletin…
          </button>
        </div>
      </Show>
    </section>
  );
}

export function PlannedDetails(props: { id: string }) {
  const workplace = useWorkplace();
  const work = createMemo(() => findOnSheets(workplace, (state) => state.plannedWork[props.id]));
  const bulletin = createMemo(() => findOnSheets(workplace, (state) => state.bulletins[props.id]));
  return (
    <>
      <Show when={work()}>{(work) => <WorkDetails {...work()} />}</Show>
      <Show when={bulletin()}>{(bulletin) => <BulletinDetails {...bulletin()} />}</Show>
    </>
  );
}
