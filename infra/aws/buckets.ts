import { Duration, RemovalPolicy } from "aws-cdk-lib";
import { Effect, PolicyStatement } from "aws-cdk-lib/aws-iam";
import {
  BlockPublicAccess,
  Bucket,
  BucketEncryption,
  type BucketProps,
  ObjectLockRetention,
  ObjectOwnership,
} from "aws-cdk-lib/aws-s3";
import { Construct } from "constructs";
import { ATTACHMENTS_FOLDER, UPLOADS_FOLDER } from "#functions/platform/file-store.ts";
import { FILE_LIMITS } from "#shared/base/limits/files.ts";
import type { BundledFunction } from "./bundled-function.ts";
import { LOG_DAYS } from "./log-group.ts";
import type { Settings } from "./settings.ts";

/** Seven years, with the two leap days that they may hold. */
const LOCKED_FOR = Duration.days(7 * 365 + 2);
const DELETE_OR_UNLOCK = ["DeleteObject", "DeleteObjectVersion", "PutObjectRetention", "BypassGovernanceRetention"];

const PRIVATE = {
  blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
  encryption: BucketEncryption.S3_MANAGED,
  enforceSSL: true,
  removalPolicy: RemovalPolicy.RETAIN,
};

const statement = (effect: Effect, actions: string[], resources: string[]) =>
  new PolicyStatement({ effect, actions: actions.map((action) => `s3:${action}`), resources });

/** Every bucket is private, logs its use, and outlives the stack. */
export class Buckets extends Construct {
  readonly logs = new Bucket(this, "Logs", {
    ...PRIVATE,
    // CloudFront delivers its logs by access control list.
    objectOwnership: ObjectOwnership.BUCKET_OWNER_PREFERRED,
    lifecycleRules: [{ expiration: Duration.days(LOG_DAYS) }],
  });
  readonly page = this.bucket("Page");
  readonly files = this.bucket("Files", {
    versioned: true,
    lifecycleRules: [
      {
        prefix: `${UPLOADS_FOLDER}/`,
        expiration: Duration.millis(FILE_LIMITS.uploadKeptMs),
        noncurrentVersionExpiration: Duration.days(1),
      },
    ],
  });
  readonly archive: Bucket;

  constructor(scope: Construct, id: string, lock: Settings["archiveLock"]) {
    super(scope, id);
    this.archive = this.bucket("Archive", {
      versioned: true,
      objectLockDefaultRetention: ObjectLockRetention[lock](LOCKED_FOR),
    });
  }

  /** A presigned request may do only what its signer may. */
  grantAttachments(lambda: BundledFunction): void {
    lambda.setVariable("PLOTLINE_FILES_BUCKET", this.files.bucketName);
    this.allow(lambda, this.files, ["GetObject", "PutObject"], [`${UPLOADS_FOLDER}/*`, `${ATTACHMENTS_FOLDER}/*`]);
  }

  grantArchive(lambda: BundledFunction): void {
    lambda.setVariable("PLOTLINE_FILES_BUCKET", this.files.bucketName);
    lambda.setVariable("PLOTLINE_ARCHIVE_BUCKET", this.archive.bucketName);
    this.allow(lambda, this.files, ["GetObject"], [`${ATTACHMENTS_FOLDER}/*`]);
    this.allow(lambda, this.archive, ["GetObject", "PutObject"], ["*"]);
  }

  private allow(lambda: BundledFunction, bucket: Bucket, actions: string[], keys: string[]): void {
    const objects = keys.map((key) => bucket.arnForObjects(key));
    lambda.addToRolePolicy(statement(Effect.ALLOW, actions, objects));
    // Without this, S3 answers "forbidden" for a key that is merely absent.
    lambda.addToRolePolicy(statement(Effect.ALLOW, ["ListBucket"], [bucket.bucketArn]));
    lambda.addToRolePolicy(statement(Effect.DENY, DELETE_OR_UNLOCK, [bucket.arnForObjects("*")]));
  }

  private bucket(id: string, props: BucketProps = {}): Bucket {
    const logged = { serverAccessLogsBucket: this.logs, serverAccessLogsPrefix: `${id.toLowerCase()}/` };
    return new Bucket(this, id, { ...PRIVATE, ...logged, ...props });
  }
}
