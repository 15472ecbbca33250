import { z } from "zod";
import { oidcFromEnvironment } from "#functions/people/oidc-settings.ts";

const settingsSchema = z
  .object({
    PLOTLINE_STACK: z
      .string()
      .regex(/^[A-Za-z][A-Za-z0-9-]{0,39}$/, "must be up to 40 letters, digits and hyphens, starting with a letter")
      .default("Plotline"),
    PLOTLINE_ALARM_EMAIL: z.email().optional(),
    PLOTLINE_DOMAIN: z.hostname().toLowerCase().optional(),
    PLOTLINE_CERTIFICATE: z
      .string()
      .regex(/^arn:[\w-]+:acm:us-east-1:\d{12}:certificate\/[\w-]+$/, "must be the ARN of a certificate in us-east-1")
      .optional(),
    /** Nobody can shorten or undo compliance mode, not even AWS, so it is never the default. */
    PLOTLINE_ARCHIVE_LOCK: z.enum(["governance", "compliance"]).default("governance"),
    PLOTLINE_OIDC_SECRET_NAME: z
      .string()
      .regex(/^[\w/+=.@-]{1,512}$/, "must be the name of a secret in Secrets Manager")
      .optional(),
    PLOTLINE_OIDC_CLIENT_SECRET: z
      .never("would be written into the template. Put it in Secrets Manager, and set PLOTLINE_OIDC_SECRET_NAME")
      .optional(),
  })
  .refine(
    (given) => !given.PLOTLINE_DOMAIN === !given.PLOTLINE_CERTIFICATE,
    "PLOTLINE_DOMAIN and PLOTLINE_CERTIFICATE must be set together",
  )
  .transform(({ PLOTLINE_DOMAIN: name, PLOTLINE_CERTIFICATE: certificateArn, ...given }) => ({
    stackName: given.PLOTLINE_STACK,
    alarmEmail: given.PLOTLINE_ALARM_EMAIL,
    archiveLock: given.PLOTLINE_ARCHIVE_LOCK,
    secretName: given.PLOTLINE_OIDC_SECRET_NAME,
    domain: name && certificateArn ? { name, certificateArn } : undefined,
  }));

/** What differs between one deployment and another. */
export type Settings = ReturnType<typeof readSettings>;

export function readSettings(environment: Record<string, string | undefined>) {
  const settings = settingsSchema.safeParse(environment);
  if (!settings.success) throw new Error(z.prettifyError(settings.error));
  const { secretName, ...rest } = settings.data;
  const issuer = oidcFromEnvironment(environment);
  if (secretName && !issuer) throw new Error("PLOTLINE_OIDC_SECRET_NAME goes with PLOTLINE_OIDC_ISSUER.");
  return { ...rest, ownIssuer: issuer && { ...issuer, secretName } };
}
