import type { LambdaEvent } from "hono/aws-lambda";
import { SYNC_PATH } from "#shared/base/limits/gateway.ts";
import { createApiHandler } from "../api/handler.ts";
import { oidcFromEnvironment } from "../people/oidc-settings.ts";
import { Services } from "../services.ts";
import { awsPlatform, withRequestId } from "./aws-platform.ts";
import { BucketFiles } from "./bucket-files.ts";
import { requireEnv } from "./environment.ts";

const services = new Services(awsPlatform(new BucketFiles(requireEnv("PLOTLINE_FILES_BUCKET"))));
const api = createApiHandler(services, { syncUrl: SYNC_PATH, oidc: oidcFromEnvironment(process.env) });
const { host } = new URL(requireEnv("PLOTLINE_URL"));

/** CloudFront calls the gateway by the gateway's own name. Links and origin checks need the one that people use. */
export const handler = withRequestId((event: Extract<LambdaEvent, { rawPath: string }>) =>
  api({
    ...event,
    headers: { ...event.headers, host },
    requestContext: { ...event.requestContext, domainName: host },
  }),
);
