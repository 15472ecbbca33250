import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { invalid } from "#shared/base/refusal.ts";
import { type Bound, type FieldProps, TextField } from "#web/ui/fields.tsx";

export const PASSWORD_HINT = `At least ${SIGN_IN_LIMITS.passwordCharacters.least} characters.`;

export function typedTwice({ password, again }: { password: string; again: string }): string {
  if (password === again) return password;
  throw invalid("passwords-differ", "The two passwords are not the same.", "again");
}

/** `isNew` tells a password manager not to fill in the password that it has. */
export const PasswordField = (props: FieldProps<string> & { isNew?: boolean }) => (
  <TextField {...props} type="password" autocomplete={props.isNew ? "new-password" : "current-password"} required />
);

/** Typed twice, as a slip that cannot be seen would lock its owner out. */
export const NewPassword = (props: { label: string; password: Bound<string>; again: Bound<string> }) => (
  <>
    <PasswordField label={props.label} isNew hint={PASSWORD_HINT} {...props.password} />
    <PasswordField label="Type it again" isNew {...props.again} />
  </>
);
