import { Show } from "solid-js";
import { awaitsController } from "#shared/subjects/audits/audit.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";

export function AuditDetails(props: { id: string }) {
  const { diagrams, clock } = useWorkplace();
  const found = () =>
    diagrams()
      .flatMap(({ sheets }) => sheets().flatMap(({ state }) => state()?.audits[props.id] ?? []))
      .at(-1);
  const stamp = ({ by, at }: { by: string; at: number }) => `${by} at ${clock(at)}`;
  return (
    <Show when={found()}>
      {(audit) => (
        <section class="audit stack" aria-label="Audit">
          <h2>Audit by {stamp(audit())}</h2>
          <p>{audit().text}</p>
          <Show when={awaitsController(audit())}>
            <p class="to-watch">The controller has yet to acknowledge it.</p>
          </Show>
          <Show when={audit().acknowledged}>{(seen) => <p class="muted">Acknowledged by {stamp(seen())}.</p>}</Show>
        </section>
      )}
    </Show>
  );
}
