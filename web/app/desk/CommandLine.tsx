import { createMemo, createSignal, Match, type Ref, Show, Switch } from "solid-js";
import { TEXT_LIMITS } from "#shared/base/limits/text.ts";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import { order } from "#shared/railway/commands.ts";
import { FormButton } from "#web/workplace/buttons.tsx";
import { examplePlace } from "#web/workplace/example-place.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { ActionMenu, startAction } from "./actions.tsx";
import { jottingForSelected, type ParsedCommand, parseCommand } from "./parse-command.ts";

const ENTER_DOES: Record<ParsedCommand["kind"], string> = {
  report: "to record",
  select: "to select",
  action: "to open",
};

export function CommandLine(props: { ref?: Ref<HTMLInputElement>; onSelect(id?: string): void; onHelp(): void }) {
  const workplace = useWorkplace();
  const [text, setText] = createSignal("");
  const [outcome, setOutcome] = createSignal<{ words: string; refused?: true }>();

  const parse = (typed: string) => attempt(() => parseCommand(workplace, typed));
  const parseEachMinute = (typed: string | undefined) =>
    typed?.trim() && workplace.minute() ? parse(typed) : undefined;
  const parsed = createMemo(() => parseEachMinute(text()));
  const next = createMemo(() => {
    const expected = parseEachMinute(jottingForSelected(workplace));
    return expected instanceof Refusal ? undefined : expected;
  });

  async function act(typed: string) {
    // Read again, so that "now" is the moment of the key.
    const meant = parse(typed);
    if (meant instanceof Refusal) return;
    setText("");
    if (meant.kind === "action") return startAction(workplace, meant.action, { typed: meant.typed });
    if (meant.kind === "select") return workplace.select(meant.id);
    props.onSelect(meant.train);
    const answer = await workplace.report(meant.diagram, order("report-train", meant.body), meant.words);
    if (!(answer instanceof Refusal)) {
      // A slow answer must not cover the reading of the next line, which may be an error.
      if (text() === "")
        setOutcome({ words: `${answer === "queued" ? "Kept, to send later" : "Recorded"}: ${meant.words}` });
      return;
    }
    if (text() === "") setText(typed);
    setOutcome({ words: `Not recorded: ${typed}. ${answer.message}`, refused: true });
  }

  function onKey(event: KeyboardEvent) {
    const empty = text() === "";
    const expected = next() && jottingForSelected(workplace);
    if (event.key === "Enter" && !empty) void act(text());
    else if (event.key === "+" && empty && expected && !event.repeat) void act(expected);
    else if (event.key === "?" && empty) props.onHelp();
    else if (event.key === "Escape" && !empty) setText("");
    else return;
    event.preventDefault();
  }

  const shown = () => {
    const meant = parsed();
    return meant instanceof Refusal ? { fault: meant } : { meant };
  };
  return (
    <div class="command-line">
      <input
        ref={props.ref}
        aria-label="Command line"
        aria-describedby="command-reading"
        placeholder={workplace.can("control") ? `231 d ${examplePlace(workplace).typed} 1431` : "A train's number"}
        autocomplete="off"
        spellcheck={false}
        maxLength={TEXT_LIMITS.line}
        value={text()}
        onInput={(event) => {
          setText(event.currentTarget.value);
          setOutcome();
        }}
        onKeyDown={onKey}
      />
      <output id="command-reading">
        <Switch>
          <Match when={outcome()}>
            {(last) => <span class={last().refused ? "fault" : "muted"}>{last().words}</span>}
          </Match>
          <Match when={shown().fault}>
            {(fault) => <span class={fault().code === "malformed" ? "muted" : "fault"}>{fault().message}</span>}
          </Match>
          <Match when={shown().meant}>
            {(meant) => (
              <>
                <b>{meant().words}</b>
                <Show when={warningOf(meant())}>{(warning) => <span class="caution">{warning()}</span>}</Show>
                <span class="muted">
                  <kbd>Enter</kbd> {ENTER_DOES[meant().kind]}
                </span>
              </>
            )}
          </Match>
        </Switch>
      </output>
      <Show when={text() === "" && next()}>
        {(expected) => (
          <span class="next-time muted">
            <kbd>+</kbd> {expected().words}
          </span>
        )}
      </Show>
      <FormButton title="New" Form={ActionMenu} given={{}} />
      <button type="button" class="plain" onClick={() => props.onHelp()}>
        Keys and legend <kbd>?</kbd>
      </button>
    </div>
  );
}

const warningOf = (reading: ParsedCommand) => (reading.kind === "report" ? reading.warning : undefined);
