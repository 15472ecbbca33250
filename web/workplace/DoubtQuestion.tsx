import { createEffect, createMemo, createSignal, on, onCleanup, Show } from "solid-js";
import { type Question, Refusal } from "#shared/base/refusal.ts";
import type { Order } from "#shared/ledger/command.ts";
import { orderOfAnswer } from "#shared/railway/commands.ts";
import { ActionButton } from "#web/ui/Button.tsx";
import { lastWordOf } from "./last-word.ts";
import { useWorkplace, type Workplace } from "./workplace.ts";

/** A refusal may come from another diagram, so the answer goes to the one that has the place or the train. */
function diagramToAnswerOn({ diagrams, neighbours, trial }: Workplace, asking: string, yes: Order): string {
  const tries = [...new Set([asking, ...[...diagrams(), ...neighbours()].map(({ id }) => id)])].map((id) => {
    const tried = trial(id, yes);
    return { id, refused: tried instanceof Refusal ? tried.code : undefined };
  });
  // Where it is somebody else's to answer, that diagram's refusal says whose.
  return (tries.find(({ refused }) => !refused) ?? tries.find(({ refused }) => refused === "not-holder"))?.id ?? asking;
}

/** A question that takes another's place is on show for this long before it can be answered. */
const READING_MS = 1200;

/** Whether a question has just been answered or replaced, so that a press now would have been meant for that one. */
function createJustChanged(asked: () => Question | undefined) {
  const [justChanged, setJustChanged] = createSignal(false);
  let timer: ReturnType<typeof setTimeout> | undefined;
  createEffect(
    on(asked, (_, before) => {
      if (!before) return;
      setJustChanged(true);
      clearTimeout(timer);
      timer = setTimeout(() => setJustChanged(false), READING_MS);
    }),
  );
  onCleanup(() => clearTimeout(timer));
  return justChanged;
}

/**
 * Lights up a refusal's doubt on the sheet, and offers its question. Yes is recorded by its own button or key, and
 * never by the Enter that sends the form. `onOutdated` follows an answer, or any other word of the train.
 */
export function DoubtQuestion(props: { diagram: string; refusal: Refusal | undefined; onOutdated(): void }) {
  const workplace = useWorkplace();
  workplace.showDoubt(() => props.refusal);
  const asked = createMemo(() => props.refusal?.extras.question, undefined, {
    equals: (a, b) => JSON.stringify(a) === JSON.stringify(b),
  });
  const justChanged = createJustChanged(asked);
  // The server's refusal does not follow the record. A yes to it could undo a later report.
  const lastWord = createMemo(() => asked() && lastWordOf(workplace, String(asked()?.body.train)));
  createEffect(
    on([asked, lastWord], ([question], before) => question && question === before?.[0] && props.onOutdated()),
  );
  const [answered, setAnswered] = createSignal<string>();
  let place: HTMLDivElement | undefined;

  async function answer(question: Question) {
    const yes = orderOfAnswer(question);
    const sent = await workplace.send(diagramToAnswerOn(workplace, props.diagram, yes), yes);
    if (sent instanceof Refusal) return sent;
    setAnswered(question.text);
    props.onOutdated();
    // The button has gone with its question, and would take the keyboard's place with it.
    if (document.activeElement === document.body)
      place?.closest("form")?.querySelector<HTMLElement>("[type=submit]")?.focus();
  }
  return (
    <div ref={place} class="doubt-question">
      <Show when={answered()}>{(text) => <small role="status">Recorded: {text()} Yes.</small>}</Show>
      <Show when={asked()} keyed>
        {(question) => (
          <fieldset class="buttons" aria-label="Question">
            <b class="grow">{question.text}</b>
            <ActionButton name="Yes" shortcut="Alt+Y" disabled={justChanged()} act={() => answer(question)}>
              Yes
            </ActionButton>
          </fieldset>
        )}
      </Show>
    </div>
  );
}
