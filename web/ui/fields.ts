import { createStore } from "solid-js/store";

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

/** A field left blank is left out of the request. */
export const given = (text: string): string | undefined => text.trim() || undefined;

/** What is not a number is passed on as typed, so that the command's own rules name the fault. */
export function givenNumber(text: string): number | string | undefined {
  const typed = given(text);
  const number = Number(typed?.replace(",", "."));
  return Number.isNaN(number) ? typed : number;
}
