import { createEffect, createMemo, type JSX, on, Show, untrack } from "solid-js";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import type { Order } from "#shared/ledger/command.ts";
import { sameJson } from "#shared/ledger/entry.ts";
import { type Authority, sameAddressee, standingAuthorities } from "#shared/model/authority.ts";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import type { CommandBodies } from "#shared/railway/commands.ts";
import { RefusedDraft } from "#shared/subjects/authorities/rules/refused-draft.ts";
import { Button } from "#web/ui/Button.tsx";
import { ChoiceField, choicesOf, createFields } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { ChangedTerms } from "./ChangedTerms.tsx";
import { createConfirmations } from "./confirmations.tsx";
import type { Limits } from "./limit-fields.tsx";
import { openReadOut } from "./ReadOut.tsx";
import "./authorities.css";

const DOUBLE_BLOCKING = choicesOf({ "": "Not yet", applied: "Applied", unavailable: "Not available there" });

/** What this form adds to the request of any kind. */
type CommonFields = { line: string; cancels?: string };

/** An authority can be plotted before its caller or its reason is typed. */
function withBlanksFilled(order: Order): Order {
  const blanks = Object.entries(order.body).flatMap(([field, value]) => (value === "" ? [[field, "?"]] : []));
  return { ...order, body: { ...order.body, ...Object.fromEntries(blanks) } };
}

/** A form that prepares an authority, draws it as it is typed, and goes on to its read-out. */
export function PrepareForm(props: {
  limits: Limits;
  order(common: CommonFields): Order;
  cancels?: Authority;
  /** The button's words, for an authority that takes effect at once and so has no read-out. */
  submit?: string;
  /** Other track is now asked for, so the form's own confirmations no longer hold. */
  onOtherTrack?(): void;
  children: JSX.Element;
}) {
  const workplace = useWorkplace();
  const { values, set, bind } = createFields({ doubleBlocking: "" as "" | "applied" | "unavailable" });
  const typed = () => props.order({ line: props.limits.line(), cancels: props.cancels?.id });
  const state = () => workplace.situation(props.limits.diagram()).state;
  const { confirmed, refusal, Boxes, untickAll } = createConfirmations(
    () => props.limits.diagram(),
    () => {
      props.limits.requireNowAt();
      const order = typed();
      const asked: Pick<CommandBodies["prepare-occupancy"], "doubleBlocking"> = {
        doubleBlocking: values.doubleBlocking || undefined,
      };
      return asked.doubleBlocking ? { ...order, body: { ...asked, ...order.body } } : order;
    },
  );

  /** What is typed, whether or not the rules would allow it: the manual plots an authority before it is protected. */
  const draft = createMemo(() => {
    const tried = attempt(() => workplace.trial(props.limits.diagram(), withBlanksFilled(typed())));
    if (tried instanceof RefusedDraft) return tried.draft;
    return tried instanceof Refusal || !tried.id ? undefined : tried.state.authorities[tried.id];
  });
  // What was blocked, verified or advised was about the track that was then asked for.
  const trackAsked = createMemo((before?: string) => JSON.stringify(draft()?.holds) ?? before);
  function unconfirm() {
    untickAll();
    set({ doubleBlocking: "" });
    props.onOtherTrack?.();
  }
  createEffect(on(trackAsked, (_, before) => before && unconfirm()));
  function plotted() {
    const authority = draft();
    return authority && { id: authority.id, state: { ...state(), authorities: { [authority.id]: authority } } };
  }

  const knownAtFirst = untrack(() => workplace.diagrams().map((diagram) => diagram.state().authorities));
  /** What this form sent can reach the sheet though the answer is late or lost. It is not another in the way. */
  const recorded = createMemo(() => {
    const asked = draft();
    return standingAuthorities(state()).find(
      (one) =>
        one.prepared.user === workplace.me.user &&
        one.kind === asked?.kind &&
        sameAddressee(one, asked) &&
        sameJson(one.holds, asked.holds) &&
        !knownAtFirst.some((known) => known[one.id]),
    );
  });

  function next(id: string | undefined) {
    const diagram = props.limits.diagram();
    workplace.select(id);
    if (id && !props.submit) openReadOut(workplace, diagram, id);
    else workplace.closeForm();
  }
  const Foot = () => (
    <Show
      when={recorded()}
      fallback={<Show when={props.cancels}>{(old) => <ChangedTerms old={old()} draft={draft()} />}</Show>}
    >
      {(own) => (
        <div class="buttons" role="status">
          <p>
            <b>{titleOf(own())}</b>, {limitsText(own())}, is on the record.
          </p>
          <Button label={props.submit ? "Show it" : "Read it out"} onClick={() => next(own().id)} />
        </div>
      )}
    </Show>
  );
  return (
    <Show
      when={props.limits.routes.length > 0}
      fallback={<p class="muted">No line on this screen is worked under this kind of authority.</p>}
    >
      <CommandForm
        diagram={props.limits.diagram()}
        order={confirmed}
        submit={props.submit ?? "Prepare and read out"}
        draws
        plotted={plotted()}
        recorded={!!recorded()}
        foot={<Foot />}
        onDone={(inked) => next(inked?.id)}
      >
        <Show when={props.cancels}>{(old) => <p>It cancels {titleOf(old())} once it is repeated correctly.</p>}</Show>
        {props.children}
        <Show when={!recorded()}>
          <Boxes />
          <Show when={values.doubleBlocking || refusal()?.extras.field === "doubleBlocking"}>
            <ChoiceField label="Double blocking" choices={DOUBLE_BLOCKING} {...bind("doubleBlocking")} />
          </Show>
        </Show>
      </CommandForm>
    </Show>
  );
}
