import { createSignal, Match, Show, Switch, untrack } from "solid-js";
import { invalid, orThrow } from "#shared/base/refusal.ts";
import { freshnessText, mayBeBehind } from "#shared/handover/packs/cover-words.ts";
import type { Pack } from "#shared/handover/packs/pack.ts";
import { type ReleaseRequest, releaseRequest, releaseTerms } from "#shared/handover/release.ts";
import { areaNames, areasOf, diagramOf } from "#shared/network/lookup.ts";
import { order } from "#shared/railway/commands.ts";
import { RELEASE } from "#shared/railway/unsent.ts";
import { SignatureForm, type Signed } from "#web/features/sign-in/SignatureForm.tsx";
import { newKey } from "#web/live/api.ts";
import { Form } from "#web/ui/Form.tsx";
import { ChoiceField, choicesOf, createFields, TextField } from "#web/ui/fields.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { AreaChoice } from "./choices.tsx";
import { headOf, ownPack } from "./own-pack.ts";
import { PackButtons } from "./SaveButtons.tsx";

const DESTINATIONS = choicesOf({ here: "Another centre of this installation", away: "Another installation" });

function Releasing(props: { diagram: string; release: ReleaseRequest }) {
  const workplace = useWorkplace();
  const { shift, me, network, situation, send, closeForm } = workplace;
  const { diagram, release } = untrack(() => ({ ...props }));
  const areas = () => areaNames(network(), release.areas);

  async function sign({ fields }: Signed) {
    orThrow(await send(diagram, order(RELEASE, { ...release, ...fields })));
    closeForm();
  }
  async function lock() {
    const body = { ...release, head: headOf(workplace, diagram) };
    const queued = shift.queue.add({ diagram, ...order(RELEASE, body), label: `Release of ${areas()}` }, false);
    shift.queue.putReleasesFirst();
    await queued;
  }

  return (
    <>
      <p>
        <b>{areas()}</b> will go to {release.to.name} at installation {release.to.installation}. From then on you can
        ink nothing there. Stay on the call until they have signed.
      </p>
      <Show
        when={shift.status() === "live"}
        fallback={
          <Form submit="Lock the areas and release them" onSubmit={lock} onDone={closeForm}>
            <p class="caution">
              The server cannot be reached, so only this browser will know. It sends the release first when the server
              is back. Until then, procedure alone keeps others off these areas: tell your Network Control Manager.
            </p>
          </Form>
        }
      >
        <SignatureForm
          user={me.user}
          digest={releaseTerms(situation(diagram), release).digest}
          submit="Sign and release"
          onSigned={sign}
        />
      </Show>
    </>
  );
}

/** Manual 3.9.2: the outgoing side of a secondary handover. */
export function PackForm(props: FormStart) {
  const workplace = useWorkplace();
  const { shift, network, held, diagrams, trial } = workplace;
  const heldOn = (diagram: string) => areasOf(network(), diagram).flatMap(({ id }) => (held().includes(id) ? id : []));
  const own = () => diagrams().filter(({ id }) => heldOn(id).length > 0);
  const { values, set, bind } = createFields({
    diagram: props.diagram,
    areas: heldOn(props.diagram),
    destination: "here" as "here" | "away",
    installation: "",
    name: "",
    recording: "",
  });
  const [pack, setPack] = createSignal<Pack>();
  const [release, setRelease] = createSignal<ReleaseRequest>();

  async function next() {
    const { diagram, destination, installation, name, recording } = values;
    const areas = [...values.areas];
    if (areas.length === 0) throw invalid("malformed", held().length > 0 ? "Choose an area." : "You hold no area.");
    // Made now in either case, so that nothing is released for which no pack can be made.
    const made = ownPack(workplace, { diagram, areas });
    if (destination === "here") return setPack(made);
    const body = { id: newKey(), areas, to: { installation, name }, recording };
    orThrow(trial(diagram, order(RELEASE, { ...body, queued: shift.status() !== "live", head: made.cover.head })));
    return setRelease(releaseRequest.parse(body));
  }

  return (
    <Switch>
      <Match when={release()}>{(asked) => <Releasing diagram={values.diagram} release={asked()} />}</Match>
      <Match when={pack()}>
        {(made) => (
          <>
            <p classList={{ caution: mayBeBehind(made().cover) }}>{freshnessText(made().cover, network().timeZone)}</p>
            <p>Send both files to the incoming controller, then brief each item on a recorded telephone.</p>
            <PackButtons diagram={values.diagram} make={made} />
          </>
        )}
      </Match>
      <Match when>
        <Form submit={values.destination === "here" ? "Make the pack" : "Next"} onSubmit={next}>
          <p class="muted">The sheet, the Remote Handover template and a copy of each authority. It needs no server.</p>
          <ChoiceField label="It is for" choices={DESTINATIONS} {...bind("destination")} />
          <Show when={values.destination === "away"}>
            <TextField
              label="Their installation's code"
              hint="They read it from All desks, From a pack or paper"
              {...bind("installation")}
              name="to.installation"
            />
            <TextField label="Incoming controller" {...bind("name")} name="to.name" />
            <TextField label="Recording" hint="The recorded call's reference" {...bind("recording")} />
          </Show>
          <Show when={own().length > 1}>
            <ChoiceField
              label="Diagram"
              name="diagram"
              hint="Each diagram has a pack of its own"
              choices={own().map(({ id }) => ({ value: id, label: diagramOf(network(), id).name }))}
              value={values.diagram}
              onChange={(diagram) => set({ diagram, areas: heldOn(diagram) })}
            />
          </Show>
          <AreaChoice from={heldOn(values.diagram)} {...bind("areas")} />
        </Form>
      </Match>
    </Switch>
  );
}
