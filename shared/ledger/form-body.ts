/** A form may leave any field blank, or hold text for a number. The command's own schema then names the fault. */
type Unfinished<Wanted> = Wanted extends number
  ? Wanted | string
  : Wanted extends object
    ? { readonly [Field in keyof Wanted]: Unfinished<Wanted[Field]> | undefined | "" }
    : Wanted;

export type FieldsOf<Wanted> = Wanted extends object ? keyof Wanted : never;
type FieldOf<Wanted, Field> = Wanted extends object ? Wanted[Field & keyof Wanted] : never;

/** TypeScript lets an unknown field through in a spread or a variable. This makes one an error, at any depth. */
type KnownFields<Given, Wanted> = {
  [Field in keyof Given]: Field extends FieldsOf<Wanted> ? Known<Given[Field], FieldOf<Wanted, Field>> : never;
};
type Known<Given, Wanted> = Given extends readonly (infer Item)[]
  ? readonly Known<Item, FieldOf<Wanted, number>>[]
  : Given extends object
    ? KnownFields<Given, Wanted>
    : Given;

/** What `Given` must be to serve as a request's body: every field that is `Wanted`, and no other. */
export type FormBody<Given, Wanted> = Unfinished<Wanted> & KnownFields<Given, Wanted>;
