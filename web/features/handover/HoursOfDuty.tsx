import { For, Index, Show } from "solid-js";
import { spellsOfDuty } from "#shared/handover/standing.ts";
import { areaNames } from "#shared/network/lookup.ts";
import { certifyHandover } from "#shared/print/certificate-pages.ts";
import { FormButton } from "#web/workplace/buttons.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { CertificateButtons } from "./SaveButtons.tsx";
import { StartHandover } from "./StartHandover.tsx";

/** Manual 2: the sheet's sign-on box. */
export function HoursOfDuty() {
  const { diagrams, network, held, clock } = useWorkplace();
  const spells = () => spellsOfDuty(diagrams().flatMap(({ state }) => Object.values(state().duties)));
  const accepted = () =>
    diagrams().flatMap(({ id, sheets }) =>
      sheets()
        .flatMap(({ state }) => Object.values(state()?.handovers ?? {}))
        .flatMap((handover) => {
          const certified = certifyHandover(network(), id, handover);
          return certified ? { handover, certified } : [];
        }),
    );
  return (
    <div class="stack hours-of-duty">
      <For each={spells()} fallback={<p class="muted">Nobody has signed on.</p>}>
        {({ name, since, until, areas }) => (
          <p>
            <b>{name}</b> <time>{until ? `${clock(since)} to ${clock(until)}` : `from ${clock(since)}`}</time>
            <br />
            <small>{areaNames(network(), areas)}</small>
          </p>
        )}
      </For>
      <Index each={accepted()}>
        {(one) => (
          <div>
            <p>
              <time>{clock(one().handover.accepted?.at ?? 0)}</time> {one().handover.outgoing.name} to{" "}
              {one().handover.incoming.name}
            </p>
            <CertificateButtons certified={one().certified} />
          </div>
        )}
      </Index>
      <Show when={held().length > 0}>
        <FormButton title="Hand over" Form={StartHandover} given={{}} />
      </Show>
    </div>
  );
}
