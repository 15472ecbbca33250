import { RemovalPolicy, Stack } from "aws-cdk-lib";
import { AttributeType, BillingMode, Table, TableEncryption } from "aws-cdk-lib/aws-dynamodb";
import { Effect, PolicyStatement } from "aws-cdk-lib/aws-iam";
import { Construct } from "constructs";
import { SWEEP_ATTRIBUTE, TABLES, tableNamesOf } from "#functions/store/tables.ts";
import type { BundledFunction } from "./bundled-function.ts";

const KEY_TYPES = { N: AttributeType.NUMBER, S: AttributeType.STRING };
const READ_AND_PUT = ["GetItem", "Query", "PutItem"];
const CHANGE_OR_REMOVE = [
  "UpdateItem",
  "DeleteItem",
  "BatchWriteItem",
  "PartiQLUpdate",
  "PartiQLDelete",
  "DeleteTable",
];

const statement = (effect: Effect, actions: string[], { tableArn }: Table) =>
  new PolicyStatement({ effect, actions: actions.map((action) => `dynamodb:${action}`), resources: [tableArn] });

/** The two tables. Both outlive the stack. */
export class Store extends Construct {
  readonly record = this.table("record");
  readonly working = this.table("working", SWEEP_ATTRIBUTE);

  /** The denial holds whatever else a function is granted later. */
  grantAccess(lambda: BundledFunction): void {
    lambda.setVariable("PLOTLINE_RECORD_TABLE", this.record.tableName);
    lambda.setVariable("PLOTLINE_WORKING_TABLE", this.working.tableName);
    lambda.addToRolePolicy(statement(Effect.ALLOW, READ_AND_PUT, this.record));
    lambda.addToRolePolicy(statement(Effect.DENY, CHANGE_OR_REMOVE, this.record));
    lambda.addToRolePolicy(statement(Effect.ALLOW, [...READ_AND_PUT, "DeleteItem"], this.working));
  }

  private table(name: keyof typeof TABLES, timeToLiveAttribute?: string): Table {
    return new Table(this, name, {
      tableName: tableNamesOf(Stack.of(this).stackName)[name],
      partitionKey: { name: "pk", type: AttributeType.STRING },
      sortKey: { name: "sk", type: KEY_TYPES[TABLES[name].sortKeyType] },
      billingMode: BillingMode.PAY_PER_REQUEST,
      encryption: TableEncryption.DEFAULT,
      pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
      deletionProtection: true,
      removalPolicy: RemovalPolicy.RETAIN,
      timeToLiveAttribute,
    });
  }
}
