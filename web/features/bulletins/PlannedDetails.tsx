import { createMemo, For, Show } from "solid-js";
import { momentText } from "#shared/base/time/days.ts";
import { type Bulletin, bulletinTitle } from "#shared/model/bulletin.ts";
import { periodText } from "#shared/model/period.ts";
import { type Endorsement, type PlannedWork, workTitle } from "#shared/model/planned-work.ts";
import { siteText } from "#shared/network/site.ts";
import { order } from "#shared/railway/commands.ts";
import { plansAnywhere } from "#shared/subjects/bulletins/bulletin-commands.ts";
import { CommandButton, FormButton } from "#web/workplace/buttons.tsx";
import { type FoundOnSheet, findOnSheets, holdsAny } from "#web/workplace/on-sheets.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { CancelBulletinForm, ReissueForm } from "./bulletin-forms.tsx";
import { AlterWorkForm, CancelWorkForm } from "./work-forms.tsx";

const endorsementText = ({ at, by, advised }: Endorsement, zone: string) =>
  `by ${by}, ${momentText(at, zone)}.${advised ? ` Advised: ${advised}.` : ""}`;

function WorkDetails(props: FoundOnSheet<PlannedWork>) {
  const workplace = useWorkplace();
  const zone = () => workplace.network().timeZone;
  const bulletin = () =>
    props.thing.bulletin ? workplace.situation(props.diagram).state.bulletins[props.thing.bulletin] : undefined;
  const mayChange = () => plansAnywhere({ who: workplace.me }) || holdsAny(workplace, props.diagram, props.thing.site);
  const changing = () => ({ diagram: props.diagram, work: props.thing });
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
          <FormButton label="Alter…" title="Alter planned work" Form={AlterWorkForm} given={changing()} />
          <FormButton label="Cancel the work…" title="Cancel planned work" Form={CancelWorkForm} given={changing()} />
        </div>
      </Show>
    </section>
  );
}

function BulletinDetails(props: FoundOnSheet<Bulletin>) {
  const workplace = useWorkplace();
  const holds = () => holdsAny(workplace, props.diagram);
  const title = () => bulletinTitle(props.thing);
  const changing = () => ({ diagram: props.diagram, bulletin: props.thing });
  return (
    <section class="stack" aria-label={title()}>
      <div>
        <h3>{title()}</h3>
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
            <FormButton label="Reissue…" title={title()} Form={ReissueForm} given={changing()} />
          </Show>
          <FormButton label="Cancel the bulletin…" title={title()} Form={CancelBulletinForm} given={changing()} />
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
