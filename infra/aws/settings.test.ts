import { expect, test } from "vitest";
import { readSettings } from "./settings.ts";

const certificateArn = "arn:aws:acm:us-east-1:111122223333:certificate/0a-1b";

test("nothing need be set", () => {
  expect(readSettings({ HOME: "/home/deployer" })).toEqual({ stackName: "Plotline", archiveLock: "governance" });
});

test("a domain is kept in lower case, as browsers send it", () => {
  const { domain } = readSettings({ PLOTLINE_DOMAIN: "Control.Railway.example", PLOTLINE_CERTIFICATE: certificateArn });
  expect(domain).toEqual({ name: "control.railway.example", certificateArn });
});

test.each([
  [{ PLOTLINE_DOMAIN: "control.railway.example" }, "must be set together"],
  [
    { PLOTLINE_DOMAIN: "a.example", PLOTLINE_CERTIFICATE: certificateArn.replace("us-east", "eu-west") },
    "in us-east-1",
  ],
  [{ PLOTLINE_ALARM_EMAIL: "operations" }, "PLOTLINE_ALARM_EMAIL"],
  [{ PLOTLINE_ARCHIVE_LOCK: "yes" }, "PLOTLINE_ARCHIVE_LOCK"],
  [{ PLOTLINE_OIDC_ISSUER: "https://id.railway.example" }, "PLOTLINE_OIDC_CLIENT_ID"],
  [{ PLOTLINE_OIDC_CLIENT_SECRET: "kept" }, "Secrets Manager"],
  [{ PLOTLINE_OIDC_SECRET_NAME: "plotline" }, "goes with"],
  [{ PLOTLINE_STACK: "train control" }, "PLOTLINE_STACK"],
])("%j is refused before anything is made", (environment, cause) => {
  expect(() => readSettings(environment)).toThrow(cause);
});
