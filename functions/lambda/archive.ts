import { MINUTE_MS } from "#shared/base/units.ts";
import { runArchive } from "../archive/archive-run.ts";
import { Services } from "../services.ts";
import { awsPlatform, logged } from "./aws-platform.ts";
import { BucketFiles } from "./bucket-files.ts";
import { variable } from "./environment.ts";

/** Of the function's fifteen. The day in hand is finished, and the next run takes the rest. */
const WORK_FOR_MS = 12 * MINUTE_MS;

const services = new Services(awsPlatform(new BucketFiles(variable("PLOTLINE_FILES_BUCKET"))));
const archive = new BucketFiles(variable("PLOTLINE_ARCHIVE_BUCKET"));

export const handler = logged(() => runArchive(services, archive, AbortSignal.timeout(WORK_FOR_MS)));
