import type { IBucket } from "aws-cdk-lib/aws-s3";
import { BucketDeployment, CacheControl, Source } from "aws-cdk-lib/aws-s3-deployment";
import type { Construct } from "constructs";
import { CACHE_CONTROL, HASHED_FOLDER } from "../page-headers.ts";
import { acknowledge } from "./acknowledge.ts";
import { logGroup } from "./log-group.ts";

/** Hashed files go first and old ones stay, so neither a new page nor one open since the last release lacks any. */
export function uploadPage(scope: Construct, pageDir: string, destinationBucket: IBucket): void {
  const shared = {
    sources: [Source.asset(pageDir, { exclude: [".*"] })],
    destinationBucket,
    prune: false,
    logGroup: logGroup(scope, "UploadLogs"),
  };
  const hashed = new BucketDeployment(scope, "HashedFiles", {
    ...shared,
    exclude: ["*"],
    include: [`${HASHED_FOLDER}/*`],
    cacheControl: [CacheControl.fromString(CACHE_CONTROL.hashed)],
  });
  const named = new BucketDeployment(scope, "NamedFiles", {
    ...shared,
    exclude: [`${HASHED_FOLDER}/*`],
    cacheControl: [CacheControl.fromString(CACHE_CONTROL.named)],
  });
  named.node.addDependency(hashed);

  const uploader = hashed.handlerRole.node.scope ?? hashed.handlerRole;
  acknowledge(uploader, {
    IAM4: "CDK's own uploader uses the managed policy for logging.",
    IAM5: "CDK's own uploader reads its asset bucket and writes any key of the page's bucket.",
    L1: "CDK chooses its own uploader's runtime. It runs only during a deployment.",
  });
}
