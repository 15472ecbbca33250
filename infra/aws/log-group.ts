import { RemovalPolicy } from "aws-cdk-lib";
import { LogGroup, RetentionDays } from "aws-cdk-lib/aws-logs";
import type { Construct } from "constructs";

/** Logs are for finding faults. What must be kept for seven years is in the record. */
export const LOG_DAYS = RetentionDays.ONE_YEAR;

export const logGroup = (scope: Construct, id: string): LogGroup =>
  new LogGroup(scope, id, { retention: LOG_DAYS, removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE });
