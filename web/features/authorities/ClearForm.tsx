import { createMemo, For, Show, untrack } from "solid-js";
import { invalid } from "#shared/base/refusal.ts";
import { limitsText, numberOf, titleOf } from "#shared/model/authority-words.ts";
import { order } from "#shared/railway/commands.ts";
import { matchAsHeard, splitAsHeard } from "#shared/subjects/authorities/next-steps.ts";
import {
  ChoiceField,
  choicesOf,
  createFields,
  given,
  givenNumber,
  Row,
  TextField,
  TickField,
} from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { More } from "./limit-fields.tsx";
import { openOnScreen } from "./on-screen.ts";

const VACATED = choicesOf({
  "": "As its times show",
  loop: "In the loop",
  siding: "In a siding",
  territory: "Out of warrant territory",
});

/** Manual 12.7: the addressee and the number are typed as they are heard, and the limits are shown to check. */
export function ClearForm(props: FormStart) {
  const workplace = useWorkplace();
  const inEffect = () => openOnScreen(workplace).filter(({ authority }) => authority.issued);
  const chosen = untrack(() =>
    props.typed ? undefined : inEffect().find(({ authority }) => authority.id === props.selected),
  );
  const heard = splitAsHeard(inEffect(), props.typed);
  const { values, bind } = createFields({
    addressee: chosen?.authority.kind === "vehicles" ? chosen.authority.addressee.name : heard.addressee,
    number: heard.number,
    vacated: "" as "" | "loop" | "siding" | "territory",
    groupsClear: [] as string[],
    ...{ speedKmh: "", note: "", bulletin: "", rule: "" },
  });
  const matches = createMemo(() => {
    if (chosen) return inEffect().filter(({ authority }) => authority.id === chosen.authority.id);
    return matchAsHeard(inEffect(), values.addressee, values.number);
  });
  const found = () => (matches().length === 1 ? matches()[0] : undefined);
  const warrant = () => {
    const authority = found()?.authority;
    return authority?.kind === "warrant" ? authority : undefined;
  };
  function isWork() {
    const authority = found()?.authority;
    return (
      !!authority && authority.kind !== "vehicles" && (!authority.addressee.train || authority.movement === "works")
    );
  }

  function body() {
    const authority = found()?.authority.id;
    const unsure =
      matches().length > 1
        ? `${values.addressee} holds more than one. Give its number, or select it.`
        : "Nothing in effect is addressed to that name.";
    if (!authority) throw invalid("unknown-authority", unsure, "addressee");
    return {
      authority,
      addressee: values.addressee,
      number: given(values.number),
      vacated: values.vacated || undefined,
      groupsClear: [...values.groupsClear],
      restriction: given(values.speedKmh) && { speedKmh: givenNumber(values.speedKmh) },
      note: given(values.note),
      departure: given(values.bulletin) && { bulletin: values.bulletin, rule: values.rule },
    };
  }

  return (
    <CommandForm
      diagram={found()?.diagram ?? props.diagram}
      order={() => order("clear-authority", body())}
      submit="Record clear"
    >
      <Row>
        <TextField label="Addressee, as heard" {...bind("addressee")} />
        <Show when={!chosen || numberOf(chosen.authority)}>
          <TextField label="Number, as heard" {...bind("number")} />
        </Show>
      </Row>
      <For each={matches().map(({ authority }) => authority)}>
        {(authority) => (
          <p class="to-be-read">
            <b>{titleOf(authority)}</b>
            <br />
            {limitsText(authority)}
          </p>
        )}
      </For>
      <For each={warrant()?.groups}>
        {(group) => <TickField label={`${group} confirmed clear`} item={group} {...bind("groupsClear")} />}
      </For>
      <Show when={warrant()?.addressee.train && (warrant()?.enter ?? "main") === "main"}>
        <ChoiceField label="The train is" choices={VACATED} {...bind("vacated")} />
      </Show>
      <Show when={values.speedKmh || isWork()}>
        <TextField
          label="Speed restriction asked for (km/h)"
          hint="Blank for none. It is drawn over the limits"
          inputmode="numeric"
          {...bind("speedKmh")}
          name="restriction"
        />
      </Show>
      <More summary="Note, or special bulletin">
        <TextField label="Note" {...bind("note")} />
        <Row>
          <TextField label="Special bulletin" {...bind("bulletin")} />
          <TextField label="Clause it sets aside" {...bind("rule")} />
        </Row>
      </More>
    </CommandForm>
  );
}
