import { z } from "zod";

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
  })
  .refine(
    (given) => !given.PLOTLINE_DOMAIN === !given.PLOTLINE_CERTIFICATE,
    "PLOTLINE_DOMAIN and PLOTLINE_CERTIFICATE must be set together",
  )
  .transform(({ PLOTLINE_DOMAIN: name, PLOTLINE_CERTIFICATE: certificateArn, ...given }) => ({
    stackName: given.PLOTLINE_STACK,
    alarmEmail: given.PLOTLINE_ALARM_EMAIL,
    domain: name && certificateArn ? { name, certificateArn } : undefined,
  }));

/** What differs between one deployment and another. */
export type Settings = z.output<typeof settingsSchema>;

export function readSettings(environment: Record<string, string | undefined>): Settings {
  const settings = settingsSchema.safeParse(environment);
  if (!settings.success) throw new Error(z.prettifyError(settings.error));
  return settings.data;
}
