import { useNavigate } from "@solidjs/router";
import { createSignal, Show } from "solid-js";
import { invalid, orThrow } from "#shared/base/refusal.ts";
import { freshnessText, mayBeBehind } from "#shared/handover/packs/cover-words.ts";
import { contentsOf, type Pack } from "#shared/handover/packs/pack.ts";
import { deskOfUser, holdingsOf, reliefDesk } from "#shared/model/holdings.ts";
import { areaNames, areasOf, diagramOf } from "#shared/network/lookup.ts";
import { createSender } from "#web/live/commands.ts";
import { useShift } from "#web/live/shift.ts";
import { Form } from "#web/ui/Form.tsx";
import { ChoiceField, choicesOf, createFields, given, TextField } from "#web/ui/fields.tsx";
import { AreaChoice, deskChoices } from "./choices.tsx";
import { cachedPack, PackField } from "./PackField.tsx";

const SOURCES = choicesOf({ pack: "A handover pack", paper: "A photo or scan of a paper diagram" });

/** Manual 3.9.2: the incoming side starts a secondary handover, as the outgoing side cannot use this record. */
export default function Receive() {
  const { createQuery, desks, overview, me, network } = useShift();
  const navigate = useNavigate();
  const installation = createQuery("GET /installation-code", () => ({}));
  const send = createSender();
  const idsOn = (diagram: string) => areasOf(network(), diagram).map(({ id }) => id);
  const first = network().diagrams[0]?.id ?? "";
  const { values, set, bind } = createFields({
    source: "pack" as "pack" | "paper",
    diagram: first,
    areas: idsOn(first),
    from: "",
    desk: deskOfUser(holdingsOf(overview()), me.user) ?? reliefDesk(network()),
    recording: "",
  });
  const [chosen, setChosen] = createSignal<Pack>();
  const pack = () => (values.source === "pack" ? chosen() : undefined);

  async function begin() {
    const packed = pack();
    const { desk, recording, from, source } = values;
    if (source === "pack" && !packed) throw invalid("malformed", "Choose the pack's file.");
    const { diagram, areas } = packed?.cover ?? values;
    const answer = orThrow(
      await send("POST /diagrams/{diagram}/secondary-handovers", {
        params: { diagram },
        body: { desk, recording, areas, from: given(from), pack: packed && contentsOf(packed) },
      }),
    );
    if (packed) await cachedPack.set(answer.id, packed);
    await desks.refresh();
    navigate("/desk");
  }

  return (
    <div class="page handover-receive">
      <header>
        <h1>Take over from a pack or from paper</h1>
        <p class="muted">
          For when the outgoing controller cannot use this live diagram. They state each item on a recorded telephone,
          and you take it onto the sheet and repeat it back.
        </p>
      </header>
      <div class="card">
        <Form submit="Start the handover" onSubmit={begin}>
          <ChoiceField label="I am working from" choices={SOURCES} {...bind("source")} />
          <Show when={values.source === "paper"} fallback={<PackField onRead={setChosen} />}>
            <ChoiceField
              label="Diagram"
              name="diagram"
              hint="You add the photo or scan beside the sheet"
              choices={network().diagrams.map(({ id, name }) => ({ value: id, label: name }))}
              value={values.diagram}
              onChange={(diagram) => set({ diagram, areas: idsOn(diagram) })}
            />
            <AreaChoice from={idsOn(values.diagram)} {...bind("areas")} />
            <TextField label="Outgoing controller" hint="If they are not signed on here" {...bind("from")} />
          </Show>
          <Show when={pack()} keyed>
            {({ cover, items, seal }) => (
              <section class="handover-item stack" aria-label="Pack">
                <h2>
                  {diagramOf(network(), cover.diagram).name}: {items.length} {items.length === 1 ? "item" : "items"}
                </h2>
                <p>{areaNames(network(), cover.areas)}</p>
                <p classList={{ caution: mayBeBehind(cover) }}>{freshnessText(cover, network().timeZone)}</p>
                <p>
                  {seal
                    ? `It carries a signed release to installation ${cover.release?.to}.`
                    : "It carries no signed release, so a Network Control Manager will be asked to authorise it."}
                </p>
              </section>
            )}
          </Show>
          <ChoiceField label="My desk" choices={deskChoices(network())} {...bind("desk")} />
          <TextField label="Recording" hint="The recorded call's reference" {...bind("recording")} />
        </Form>
      </div>
      <p class="card">
        Another installation needs this one's code to release an area to you:{" "}
        <output aria-label="This installation's code">{installation.value()?.code}</output>
      </p>
    </div>
  );
}
