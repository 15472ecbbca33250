import { useNavigate, useSearchParams } from "@solidjs/router";
import { createEffect, createMemo, createSignal, onCleanup, Show } from "solid-js";
import { orThrow } from "#shared/base/refusal.ts";
import { signOnDigest } from "#shared/handover/sign-on.ts";
import { itemsInEffect } from "#shared/handover/walk.ts";
import { areaNames } from "#shared/network/lookup.ts";
import { order } from "#shared/railway/commands.ts";
import { SignatureForm, type Signed } from "#web/features/sign-in/SignatureForm.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { ByNumber, ItemCard, WalkProgress } from "./ItemCard.tsx";
import { onStepKey } from "./StepButton.tsx";

/** Where to sign for what was left in effect on unattended areas. */
export const signOnPath = (diagram: string, desk: string, areas: readonly string[]): string =>
  `/sheet/${diagram}?${new URLSearchParams({ desk, take: areas.join(",") })}`;

function Walk(props: { diagram: string; desk: string; areas: string[] }) {
  const { shift, me, network, situation, send, spotlight } = useWorkplace();
  const navigate = useNavigate();
  const items = createMemo(() => itemsInEffect(situation(props.diagram), props.areas));
  /** Each item's `revised` when it was read, by id. An item that changes comes up again. */
  const [read, setRead] = createSignal<Record<string, number>>({});
  const unread = () => items().filter(({ id, revised }) => read()[id] !== revised);
  const current = () => unread()[0];
  createEffect(() => spotlight(current()?.at && current()?.id));
  onCleanup(() => spotlight(undefined));

  function check() {
    const item = current();
    if (item) setRead({ ...read(), [item.id]: item.revised });
  }
  onStepKey(check);

  async function sign({ fields }: Signed) {
    const { diagram, desk, areas } = props;
    orThrow(await send(diagram, order("sign-on", { desk, areas, signedFor: Object.keys(read()), ...fields })));
    await shift.desks.refresh();
    navigate("/desk");
  }

  return (
    <section class="handover stack" aria-label="Signing on">
      <header>
        <h2>Taking an unattended desk</h2>
        <small>{areaNames(network(), props.areas)}. This was left in effect.</small>
      </header>
      <WalkProgress done={items().length - unread().length} of={items().length} />
      <Show
        when={current()}
        fallback={
          <>
            <ByNumber items={items()} />
            <SignatureForm
              user={me.user}
              digest={signOnDigest(me.user, props.desk, props.areas, items())}
              submit="Sign and take control"
              onSigned={sign}
            />
          </>
        }
      >
        {(item) => (
          <>
            <ItemCard item={item()} />
            <button type="button" class="step primary" onClick={check}>
              Checked on the sheet <kbd>F2</kbd>
            </button>
          </>
        )}
      </Show>
    </section>
  );
}

/** Manual 3.8.3, 5.4.3: with nobody to brief them, whoever signs on walks down the sheet alone. */
export function SignOnWalk() {
  const { diagrams } = useWorkplace();
  const [asked] = useSearchParams<{ desk: string; take: string }>();
  return (
    <Show when={asked.desk && asked.take ? diagrams()[0] : undefined}>
      {(diagram) => <Walk diagram={diagram().id} desk={asked.desk ?? ""} areas={asked.take?.split(",") ?? []} />}
    </Show>
  );
}
