import { createEffect, createMemo, createSignal, For, onCleanup, onMount, Show } from "solid-js";
import { invalid } from "#shared/base/refusal.ts";
import { comparePackItem } from "#shared/handover/compare-pack-item.ts";
import type { Pack } from "#shared/handover/packs/pack.ts";
import type { PackItem } from "#shared/handover/packs/pack-item.ts";
import type { WalkItem } from "#shared/handover/walk.ts";
import { digestOf } from "#shared/ledger/entry.ts";
import { order } from "#shared/railway/commands.ts";
import { CommandButton } from "#web/workplace/buttons.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { ItemCard } from "./ItemCard.tsx";
import { cachedPack, PackField } from "./PackField.tsx";
import type { Participation } from "./participation.ts";
import { askWhy, StepButton } from "./StepButton.tsx";

/** One side's version of an item. Lines that the other side lacks are highlighted. */
const Version = (props: { title: string; lines: readonly string[]; against: readonly string[] }) => (
  <section aria-label={props.title}>
    <h4>{props.title}</h4>
    <For each={props.lines}>{(line) => <p>{props.against.includes(line) ? line : <mark>{line}</mark>}</p>}</For>
  </section>
);

function Taking(props: Participation & { item: PackItem }) {
  const workplace = useWorkplace();
  const compared = createMemo(() =>
    comparePackItem(workplace.situation(props.diagram), props.handover.areas, props.item),
  );
  const differs = () => compared().verdict === "differs";
  createEffect(() => {
    const { verdict, preview: state, taken } = compared();
    workplace.setDraft(verdict === "new" && state ? { diagram: props.diagram, state, id: taken.id } : undefined);
  });
  onCleanup(() => workplace.setDraft(undefined));
  const leave = () => (differs() ? "The record is right" : "Leave it off the sheet");
  const about = () => ({ handover: props.handover.id, item: props.item });
  function keepRecord() {
    const clicked = about();
    askWhy(workplace, props.diagram, {
      title: leave(),
      order: (reason) => order("take-item", { ...clicked, use: "record", reason }),
    });
  }

  return (
    <>
      <ItemCard item={differs() ? { ...compared().pack, lines: [] } : compared().pack}>
        <Show
          when={differs()}
          fallback={<small>{compared().record ? "The pack and this record agree." : "From the pack."}</small>}
        >
          <p class="caution">The pack and this record disagree. Ask which is right.</p>
          <Version title="The pack says" lines={compared().pack.lines} against={compared().record?.lines ?? []} />
          <Version title="The record says" lines={compared().record?.lines ?? []} against={compared().pack.lines} />
        </Show>
        <For each={[compared().fault ?? [], compared().warnings].flat()}>
          {(words) => <p class="caution">{words}</p>}
        </For>
      </ItemCard>
      <Show when={!differs() && !compared().fault}>
        <StepButton {...props} order={order("take-item", about())} by="incoming">
          {compared().record ? "Checked and repeated back" : "Repeated back: draw it"}
        </StepButton>
      </Show>
      <Show when={differs() && !compared().fault}>
        <CommandButton diagram={props.diagram} order={order("take-item", { ...about(), use: "pack" })}>
          The pack is right
        </CommandButton>
      </Show>
      <Show when={compared().verdict !== "agrees"}>
        <button type="button" onClick={keepRecord}>
          {leave()}…
        </button>
      </Show>
    </>
  );
}

/** Manual 3.9.2: the next item of the pack, held against this record. */
export function PackStep(props: Participation & { item: WalkItem }) {
  const [pack, setPack] = createSignal<Pack | "missing">();
  onMount(async () => setPack((await cachedPack.get(props.handover.id)) ?? "missing"));
  const digest = createMemo(() => props.handover.apart?.pack?.items.find(({ id }) => id === props.item.id)?.digest);
  const find = ({ items }: Pack) => items.find((item) => digestOf(item) === digest());
  const packed = createMemo(() => {
    const cached = pack();
    return typeof cached === "object" ? find(cached) : undefined;
  });
  function chosen(read: Pack | undefined) {
    if (!read) return;
    if (!find(read)) throw invalid("other-pack", "That is not the pack that this handover began with.");
    void cachedPack.set(props.handover.id, setPack(read));
  }
  return (
    <Show
      when={packed()}
      fallback={
        <Show when={pack()}>
          <p>This browser does not have the pack. Choose its file again to carry on.</p>
          <PackField onRead={chosen} />
        </Show>
      }
    >
      {(item) => <Taking {...props} item={item()} />}
    </Show>
  );
}
