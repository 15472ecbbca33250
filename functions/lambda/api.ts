import type { LambdaEvent } from "hono/aws-lambda";
import { SYNC_PATH } from "#shared/limits/gateway.ts";
import { createApiHandler } from "../api/handler.ts";
import { Services } from "../services.ts";
import { awsPlatform, logged } from "./aws-platform.ts";
import { variable } from "./environment.ts";

const api = createApiHandler(new Services(awsPlatform()), { syncUrl: SYNC_PATH });
const { host } = new URL(variable("PLOTLINE_URL"));

/** CloudFront calls the gateway by the gateway's own name. Links and origin checks need the one that people use. */
export const handler = logged((event: Extract<LambdaEvent, { rawPath: string }>) =>
  api({
    ...event,
    headers: { ...event.headers, host },
    requestContext: { ...event.requestContext, domainName: host },
  }),
);
