import { A, useLocation } from "@solidjs/router";
import { For, Show, untrack } from "solid-js";
import { freshnessText } from "#shared/handover/packs/cover-words.ts";
import { overseesHandover } from "#shared/handover/standing.ts";
import { awaitsAuthority, type Handover } from "#shared/model/handover.ts";
import { reliefDesk } from "#shared/model/holdings.ts";
import { areaNames, areasOf } from "#shared/network/lookup.ts";
import { order } from "#shared/railway/commands.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { ChoiceField, createFields, TextField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { otherControllers } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { AreaChoice, deskChoices } from "./choices.tsx";
import { askWhy } from "./StepButton.tsx";

export function TakeoverForm(props: FormStart) {
  const workplace = useWorkplace();
  const { network, situation } = workplace;
  const { holders } = situation(props.diagram).state;
  const all = () => areasOf(network(), props.diagram).map(({ id }) => id);
  const [first] = Object.values(holders);
  const controllers = () => otherControllers(workplace);
  const { values, bind } = createFields({
    areas: all().filter((id) => holders[id]?.user === first?.user),
    user: controllers().find(({ value }) => value !== first?.user)?.value ?? "",
    desk: reliefDesk(network()),
    reason: "",
  });
  const body = () => ({
    areas: [...values.areas],
    to: { user: values.user, desk: values.desk },
    reason: values.reason,
  });
  return (
    <CommandForm
      diagram={props.diagram}
      order={() => order("authorise-takeover", body())}
      submit="Authorise the takeover"
    >
      <p>
        For when the outgoing controller cannot take part. Their desk can ink nothing from this moment. Nobody is in
        control until the incoming controller has signed for every item.
      </p>
      <TextField label="Why" {...bind("reason")} />
      <ChoiceField label="Incoming controller" choices={controllers()} {...bind("user")} />
      <ChoiceField label="Their desk" choices={deskChoices(network())} {...bind("desk")} />
      <AreaChoice from={all()} {...bind("areas")} />
    </CommandForm>
  );
}

/** A handover that the incoming controller keeps the record of, as the NCM and the outgoing controller see it. */
function Taken(props: { diagram: string; handover: Handover }) {
  const workplace = useWorkplace();
  const { me, network } = workplace;
  const { incoming, outgoing, areas, apart, recording } = untrack(() => props.handover);
  const ask = (title: string, command: "abandon-handover" | "authorise-handover") => () =>
    askWhy(workplace, props.diagram, {
      title,
      order: (reason) => order(command, { handover: props.handover.id, reason }),
    });
  return (
    <section class="handover stack" aria-label="Takeover">
      <h2>
        {incoming.name} is taking over from {outgoing.user === me.user ? "you" : outgoing.name}
      </h2>
      <p>
        {areaNames(network(), areas)}.{recording && ` Recording: ${recording}.`}
      </p>
      <Show when={apart?.authorised}>
        {(word) => (
          <p role="status">
            Authorised by {word().by}: {word().reason}
          </p>
        )}
      </Show>
      <Show when={awaitsAuthority(props.handover)}>
        <p>{apart?.pack ? freshnessText(apart.pack, network().timeZone) : "They are working from a paper diagram."}</p>
        <Show
          when={outgoing.user !== me.user}
          fallback={
            <Button
              label="Stop it: I can hand over on the live sheet…"
              onClick={ask("Stop the handover", "abandon-handover")}
            />
          }
        >
          <p class="caution">
            Speak to {outgoing.name} first. If they work on another installation, only procedure keeps two controllers
            off these areas.
          </p>
          <Button label="Authorise…" class="primary" onClick={ask("Authorise the handover", "authorise-handover")} />
        </Show>
      </Show>
    </section>
  );
}

export function Takeovers() {
  const { diagrams, me } = useWorkplace();
  return (
    <For each={diagrams()}>
      {({ id, state }) => (
        <For each={Object.values(state().handovers).filter((handover) => overseesHandover(me, handover))}>
          {(handover) => <Taken diagram={id} handover={handover} />}
        </For>
      )}
    </For>
  );
}

/** The request reaches an NCM on whatever screen they have open. */
export function AuthorityCalls() {
  const { overview, edition, can } = useShift();
  const location = useLocation();
  const calls = () =>
    overview()
      .filter(({ id }) => can("manage-desks") && location.pathname !== `/sheet/${id}`)
      .flatMap(({ id, toAuthorise = [] }) => toAuthorise.map((handover) => ({ diagram: id, handover })));
  return (
    <Show when={calls().length > 0 && edition.value()}>
      {(network) => (
        <div class="handover-calls stack">
          <For each={calls()}>
            {({ diagram, handover: { incoming, areas } }) => (
              <p class="card buttons" role="status">
                <b>
                  {incoming.name} needs your authority to take {areaNames(network(), areas)}.
                </b>
                <A class="button primary" href={`/sheet/${diagram}`}>
                  Open the sheet
                </A>
              </p>
            )}
          </For>
        </div>
      )}
    </Show>
  );
}
