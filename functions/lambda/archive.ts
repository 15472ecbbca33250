import { MINUTE_MS } from "#shared/base/units.ts";
import { runArchive } from "../archive/run-archive.ts";
import { Services } from "../services.ts";
import { awsPlatform, withRequestId } from "./aws-platform.ts";
import { BucketFiles } from "./bucket-files.ts";
import { requireEnv } from "./environment.ts";

/** Of the function's fifteen minutes. The day being archived is finished, and the next run takes the rest. */
const WORK_FOR_MS = 12 * MINUTE_MS;

const services = new Services(awsPlatform(new BucketFiles(requireEnv("PLOTLINE_FILES_BUCKET"))));
const archive = new BucketFiles(requireEnv("PLOTLINE_ARCHIVE_BUCKET"));

export const handler = withRequestId(() => runArchive(services, archive, AbortSignal.timeout(WORK_FOR_MS)));
