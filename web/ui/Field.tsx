import { type Accessor, createContext, createUniqueId, For, type JSX, Show, splitProps, useContext } from "solid-js";
import type { Refusal } from "#shared/base/refusal.ts";
import type { Bound } from "./fields.ts";
import "./forms.css";

/** The form's refusal, for the field that it names. */
export const RefusalContext = createContext<Accessor<Refusal | undefined>>(() => undefined);

export interface FieldProps<Value> extends Bound<Value> {
  label: string;
  /** Beneath the field: what was understood, or what to type. */
  hint?: string;
  /** Beneath the field in place of the hint: what is wrong with what is typed. */
  fault?: string;
  /** Takes the focus when the form opens, in place of its first field. */
  autofocus?: boolean;
}

type Wiring = { id: string; "aria-invalid": boolean; "aria-describedby": string };

function Field(props: Omit<FieldProps<never>, "value" | "onChange"> & { control(wiring: Wiring): JSX.Element }) {
  const id = createUniqueId();
  const refusal = useContext(RefusalContext);
  const named = () => `${refusal()?.extras.field}.`.startsWith(`${props.name}.`);
  const wiring = {
    id,
    "aria-describedby": `${id}-hint`,
    get "aria-invalid"() {
      return !!props.fault || named();
    },
  };
  return (
    <div class="field">
      <label for={id}>{props.label}</label>
      {props.control(wiring)}
      <small id={`${id}-hint`} classList={{ fault: !!props.fault }}>
        {props.fault ?? props.hint}
      </small>
    </div>
  );
}

type InputAttributes = Pick<
  JSX.InputHTMLAttributes<HTMLInputElement>,
  "type" | "placeholder" | "autocomplete" | "required" | "inputmode" | "readonly"
>;

export function TextField(props: FieldProps<string> & InputAttributes & { suggestions?: readonly string[] }) {
  const [attributes] = splitProps(props, [
    "name",
    "type",
    "placeholder",
    "required",
    "inputmode",
    "readonly",
    "autofocus",
  ]);
  return (
    <Field
      {...props}
      control={(wiring) => (
        <>
          <input
            {...wiring}
            {...attributes}
            autocomplete={props.autocomplete ?? "off"}
            spellcheck={false}
            list={props.suggestions ? `${wiring.id}-list` : undefined}
            value={props.value}
            onInput={(event) => props.onChange(event.currentTarget.value)}
          />
          <Show when={props.suggestions}>
            <datalist id={`${wiring.id}-list`}>
              <For each={props.suggestions}>{(suggestion) => <option value={suggestion} />}</For>
            </datalist>
          </Show>
        </>
      )}
    />
  );
}

export type Choices<Value> = readonly { value: Value; label: string }[];

/** Choices from a table of names: `choicesOf(TRACK_NAMES)`. */
export const choicesOf = <Value extends string>(names: Record<Value, string>): Choices<Value> =>
  (Object.keys(names) as Value[]).map((value) => ({ value, label: names[value] }));

export function ChoiceField<Value extends string>(props: FieldProps<Value> & { choices: Choices<NoInfer<Value>> }) {
  const choose = (index: number) => {
    const choice = props.choices[index];
    if (choice) props.onChange(choice.value);
  };
  return (
    <Field
      {...props}
      control={(wiring) => (
        <select
          {...wiring}
          name={props.name}
          autofocus={props.autofocus}
          onChange={(event) => choose(event.currentTarget.selectedIndex)}
        >
          <For each={props.choices}>
            {(choice) => (
              <option value={choice.value} selected={choice.value === props.value}>
                {choice.label}
              </option>
            )}
          </For>
        </select>
      )}
    />
  );
}

export function CheckField(props: Omit<FieldProps<boolean>, "hint" | "fault" | "name"> & { name?: string }) {
  return (
    <label class="check">
      <input
        type="checkbox"
        name={props.name}
        autofocus={props.autofocus}
        checked={props.value}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      <span>{props.label}</span>
    </label>
  );
}

/** Fields side by side. */
export const Row = (props: { children: JSX.Element }) => <div class="field-row">{props.children}</div>;
