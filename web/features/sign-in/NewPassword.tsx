import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { invalid } from "#shared/base/refusal.ts";
import { TextField } from "#web/ui/Field.tsx";
import type { Bound } from "#web/ui/fields.ts";

export const PASSWORD_HINT = `At least ${SIGN_IN_LIMITS.passwordCharacters.least} characters.`;

export function typedTwice({ password, again }: { password: string; again: string }): string {
  if (password === again) return password;
  throw invalid("passwords-differ", "The two passwords are not the same.", "again");
}

/** Typed twice, as a slip that cannot be seen would lock its owner out. */
export const NewPassword = (props: { label: string; password: Bound<string>; again: Bound<string> }) => (
  <>
    <TextField
      label={props.label}
      type="password"
      autocomplete="new-password"
      required
      hint={PASSWORD_HINT}
      {...props.password}
    />
    <TextField label="Type it again" type="password" autocomplete="new-password" required {...props.again} />
  </>
);
