import { type Accessor, createContext, createUniqueId, For, type JSX, Show, splitProps, useContext } from "solid-js";
import { createStore } from "solid-js/store";
import type { Refusal } from "#shared/base/refusal.ts";
import "./forms.css";

/** What a field needs to show and change one value. `name` is the request's field, so a refusal can point at it. */
export interface Bound<Value> {
  name: string;
  value: Value;
  onChange(value: Value): void;
}

/** A form's values as they are typed: `<TextField label="Reason" {...fields.bind("reason")} />`. */
export function createFields<Values extends object>(initial: Values) {
  const [values, setValues] = createStore(initial);
  const set = (changes: Partial<Values>) => setValues((before) => ({ ...before, ...changes }));
  const bind = <Name extends keyof Values & string>(name: Name): Bound<Values[Name]> => ({
    name,
    get value() {
      return values[name];
    },
    onChange: (value) => setValues((before) => ({ ...before, [name]: value })),
  });
  return { values, set, bind };
}

/** Typed text for a request. A blank field is left out. */
export const given = (text: string): string | undefined => text.trim() || undefined;

/** What is not a number is passed on as typed, so that the command's own rules name the fault. */
export function givenNumber(text: string): number | string | undefined {
  const typed = given(text);
  const number = Number(typed?.replace(",", "."));
  return Number.isNaN(number) ? typed : number;
}

/** The items of a list typed with commas, such as "Welders, Tampers". */
export function givenList(text: string): string[] | undefined {
  const items = text.split(",").flatMap((item) => item.trim() || []);
  return items.length > 0 ? items : undefined;
}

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

const INPUT_ATTRIBUTES = ["name", "type", "placeholder", "required", "inputmode", "readonly", "autofocus"] as const;
type InputAttributes = Pick<
  JSX.InputHTMLAttributes<HTMLInputElement>,
  (typeof INPUT_ATTRIBUTES)[number] | "autocomplete"
>;

export function TextField(props: FieldProps<string> & InputAttributes & { suggestions?: readonly string[] }) {
  const [attributes] = splitProps(props, INPUT_ATTRIBUTES);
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

type Choices<Value> = readonly { value: Value; label: string }[];

/** Choices from a table of names: `choicesOf(TRACK_NAMES)`. */
export const choicesOf = <Value extends string>(names: Record<Value, string>): Choices<Value> =>
  (Object.keys(names) as Value[]).map((value) => ({ value, label: names[value] }));

export const personChoices = (people: readonly { user: string; name: string }[]): Choices<string> =>
  people.map(({ user, name }) => ({ value: user, label: name }));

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

/** The box for one `item`. `value` lists the items that are ticked, in the order of their ticking. */
export function TickField<Item>(props: {
  label: string;
  item: Item;
  value: readonly Item[];
  onChange(ticked: Item[]): void;
}) {
  const others = () => props.value.filter((other) => other !== props.item);
  const tick = (on: boolean) => props.onChange(on ? [...others(), props.item] : others());
  return <CheckField label={props.label} value={props.value.includes(props.item)} onChange={tick} />;
}

/** A box for each of `choices`. `value` lists those that are ticked, in the order of `choices`. */
export function CheckList<Value>(
  props: Omit<Bound<Value[]>, "name"> & { legend: string; choices: readonly Value[]; label(value: Value): string },
) {
  const choose = (ticked: Value[]) => props.onChange(props.choices.filter((choice) => ticked.includes(choice)));
  return (
    <fieldset>
      <legend>{props.legend}</legend>
      <For each={props.choices}>
        {(choice) => <TickField label={props.label(choice)} item={choice} value={props.value} onChange={choose} />}
      </For>
    </fieldset>
  );
}

/** Fields side by side. */
export const Row = (props: { children: JSX.Element }) => <div class="field-row">{props.children}</div>;
