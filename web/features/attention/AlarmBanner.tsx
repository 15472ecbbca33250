import { createMemo, For, Show } from "solid-js";
import { openEmergencies } from "#shared/model/condition.ts";
import { conditionText } from "#shared/model/condition-words.ts";
import { ForKeyed } from "#web/ui/ForKeyed.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { deskRows } from "./desk-rows.ts";
import { Settle } from "./Settle.tsx";
import "./attention.css";

/** Emergencies for everyone, and the desk's top alarm. They stay in view while a form hides the Attention list. */
export function AlarmBanner() {
  const workplace = useWorkplace();
  const emergencies = createMemo(() => workplace.diagrams().flatMap(({ state }) => openEmergencies(state())));
  const alarms = createMemo(() =>
    workplace.held().length > 0 ? deskRows(workplace).filter(({ alarm }) => alarm) : [],
  );
  const ownAlarm = (id: string) => alarms().find(({ about }) => about === id);
  const others = createMemo(() => alarms().filter(({ about }) => !emergencies().some(({ id }) => id === about)));
  return (
    <div role="alert">
      <For each={emergencies()}>
        {(emergency) => (
          <div class="alarm-banner">
            <button type="button" class="matter" onClick={() => workplace.select(emergency.id)}>
              <b>{conditionText(emergency)}.</b> Declared at {workplace.clock(emergency.from)}.{" "}
              {ownAlarm(emergency.id)?.action}
            </button>
            <Show when={ownAlarm(emergency.id)}>{(row) => <Settle diagram={row().diagram} item={row()} />}</Show>
          </div>
        )}
      </For>
      <ForKeyed each={others().slice(0, 1)} by="key">
        {(row) => (
          <div class="alarm-banner">
            <button type="button" class="matter" onClick={() => workplace.select(row().about)}>
              <b>{row().text}.</b> {row().action}.{others().length > 1 && ` (${others().length - 1} more in Attention)`}
            </button>
            <Settle diagram={row().diagram} item={row()} />
          </div>
        )}
      </ForKeyed>
    </div>
  );
}
