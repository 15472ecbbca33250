import { For, Index, Show } from "solid-js";
import { order } from "#shared/railway/commands.ts";
import { boxesToAsk, boxOfBlocking, substitutionText } from "#shared/subjects/authorities/blocking.ts";
import { blockedBetween } from "#shared/subjects/authorities/reissue.ts";
import { blockingsFor } from "#shared/subjects/authorities/rules/blocked.ts";
import type { SitedBox } from "#shared/subjects/signal-box/box.ts";
import { Button } from "#web/ui/Button.tsx";
import { CheckField, createFields, given, TextField, TickField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import type { OnDiagram } from "./on-screen.ts";
import { AboutAuthority } from "./step-forms.tsx";

/** Manual 14.2.4 */
function AskSignallerForm(props: OnDiagram & { box: SitedBox; onDone(): void }) {
  const { values, bind } = createFields({ what: "" });
  const body = () => ({ box: props.box.id, what: given(values.what), protects: props.authority.id });
  return (
    <CommandForm
      diagram={props.diagram}
      order={() => order("request-blocking", body())}
      submit="Ask the Signaller"
      onDone={props.onDone}
    >
      <AboutAuthority {...props} />
      <TextField label="Signals and points to block" {...bind("what")} />
    </CommandForm>
  );
}

/** Manual 14.2.4: each switched-in box that may govern entry to the limits, and has not been asked to block. */
export function SignallersToAsk(props: OnDiagram & { resume(on: OnDiagram): void }) {
  const workplace = useWorkplace();
  function ask(box: SitedBox) {
    const { resume, ...on } = props;
    workplace.openForm(`Blocking at ${box.name}`, () => (
      <AskSignallerForm {...on} box={box} onDone={() => resume(on)} />
    ));
  }
  return (
    <Index each={boxesToAsk(props.authority, workplace.situation(props.diagram))}>
      {(box) => (
        <div class="buttons">
          <p>{box().name} is switched in. If its signals govern entry, its Signaller must block them first.</p>
          <Button label={`Ask ${box().name} for blocking…`} onClick={() => ask(box())} />
        </div>
      )}
    </Index>
  );
}

/** Manual 14.2.10, 14.2.9 */
export function SubstituteBlockingForm(props: OnDiagram) {
  const { situation, network } = useWorkplace();
  const { values, set, bind } = createFields({ between: "", repeatedBack: false, replaces: [] as string[] });
  const body = () => ({
    authority: props.authority.id,
    between: given(values.between),
    repeatedBack: values.repeatedBack,
    replaces: [...values.replaces],
  });
  return (
    <CommandForm diagram={props.diagram} order={() => order("substitute-blocking", body())} submit="Record it">
      <AboutAuthority {...props} />
      <TextField
        label="Blocking is now applied between"
        hint={blockedBetween(props.authority) ? `It was ${blockedBetween(props.authority)}` : "Such as 4R and 8L"}
        {...bind("between")}
        onChange={(between) => set({ between, repeatedBack: false })}
      />
      <Show when={given(values.between)}>
        {(between) => (
          <>
            <p class="to-be-read">{substitutionText(between())}</p>
            <CheckField label="Repeated back correctly" {...bind("repeatedBack")} />
          </>
        )}
      </Show>
      <For each={blockingsFor(props.authority, situation(props.diagram).state)}>
        {(blocking) => (
          <TickField
            label={`It no longer needs ${boxOfBlocking(blocking, network())}'s blocking of ${blocking.what}`}
            item={blocking.id}
            {...bind("replaces")}
          />
        )}
      </For>
    </CommandForm>
  );
}
