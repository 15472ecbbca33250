import { Duration, Stack } from "aws-cdk-lib";
import {
  Alarm,
  type AlarmProps,
  AlarmStatusWidget,
  ComparisonOperator,
  Dashboard,
  GraphWidget,
  type IMetric,
  MathExpression,
  Metric,
  TreatMissingData,
} from "aws-cdk-lib/aws-cloudwatch";
import { SnsAction } from "aws-cdk-lib/aws-cloudwatch-actions";
import type { Table } from "aws-cdk-lib/aws-dynamodb";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { FilterPattern } from "aws-cdk-lib/aws-logs";
import { Topic } from "aws-cdk-lib/aws-sns";
import { EmailSubscription } from "aws-cdk-lib/aws-sns-subscriptions";
import { Construct } from "constructs";
import type { BundledFunction } from "./bundled-function.ts";
import type { Gateways } from "./gateways.ts";

const EACH_MINUTE = { period: Duration.minutes(1), statistic: "Sum" };
/** Over 3,000 ms, for three periods running. */
const SLOW = { threshold: 3000, evaluationPeriods: 3 };
const ANY_OCCURRENCE = { threshold: 1, evaluationPeriods: 1, treatMissingData: TreatMissingData.NOT_BREACHING };

/** Alarms, each saying what it means at a desk, and one dashboard. */
export class Monitoring extends Construct {
  readonly topic = new Topic(this, "Alarms", { enforceSSL: true });
  private readonly alarms: Alarm[] = [];
  private readonly dashboard = new Dashboard(this, "Dashboard");

  constructor(scope: Construct, id: string, alarmEmail: string | undefined) {
    super(scope, id);
    if (alarmEmail) this.topic.addSubscription(new EmailSubscription(alarmEmail));
    // Requiring TLS replaces the topic's default policy, which is what lets alarms publish.
    this.topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal("cloudwatch.amazonaws.com")],
        actions: ["sns:Publish"],
        resources: [this.topic.topicArn],
        conditions: { StringEquals: { "aws:SourceAccount": Stack.of(this).account } },
      }),
    );
    this.dashboard.addWidgets(new AlarmStatusWidget({ title: "Alarms", alarms: this.alarms, width: 24 }));
  }

  watchFunction(lambda: BundledFunction): void {
    const name = lambda.node.id;
    const logged = (level: string, metricName: string) =>
      lambda.logGroup
        .addMetricFilter(metricName, {
          metricNamespace: Stack.of(this).stackName,
          metricName: `${name}${metricName}`,
          filterPattern: FilterPattern.stringValue("$.level", "=", level),
        })
        .metric(EACH_MINUTE);
    const faults = logged("ERROR", "Faults");
    const crashes = lambda.metricErrors(EACH_MINUTE);
    const throttles = lambda.metricThrottles(EACH_MINUTE);
    this.alarm(`${name}Faults`, faults, `The ${name} function logged an error. Its log has the cause.`);
    this.alarm(`${name}Crashes`, crashes, `The ${name} function crashed or ran out of time.`);
    this.alarm(`${name}Throttled`, throttles, `The ${name} function is being turned away. Raise Lambda's concurrency.`);
    this.row({
      [`${name}: calls`]: [lambda.metricInvocations(EACH_MINUTE)],
      [`${name}: time taken`]: ["p50", "p95"].map((statistic) => lambda.metricDuration({ ...EACH_MINUTE, statistic })),
      [`${name}: trouble`]: [faults, logged("WARN", "Warnings"), crashes, throttles],
    });
  }

  /** Silence is the failure here, so missing data counts against it. */
  watchArchive(lambda: BundledFunction): void {
    const runs = lambda.metricInvocations({ period: Duration.hours(3), statistic: "Sum" });
    const meaning = "The archive has not run for three hours. Desks are unaffected, and it will catch up.";
    this.alarm("ArchiveStopped", runs, meaning, {
      comparisonOperator: ComparisonOperator.LESS_THAN_THRESHOLD,
      treatMissingData: TreatMissingData.BREACHING,
    });
  }

  watchGateways({ http, socket }: Gateways): void {
    const dimensionsMap = { ApiId: socket.api.apiId, Stage: socket.stageName };
    const ofSocket = (metricName: string) =>
      new Metric({ namespace: "AWS/ApiGateway", metricName, dimensionsMap, ...EACH_MINUTE });
    const failures = http.metricServerError(EACH_MINUTE);
    const latency = http.metricLatency({ ...EACH_MINUTE, statistic: "p95" });
    this.alarm("CommandsFailing", failures, "Requests are failing. Desks may be unable to record or issue.");
    this.alarm("CommandsSlow", latency, "Requests have been slow for three minutes.", SLOW);
    this.alarm("SyncFailing", ofSocket("ExecutionError"), "Screens' messages are failing. Sheets may be out of date.");
    this.row({
      "API: requests": [http.metricCount(EACH_MINUTE), http.metricClientError(EACH_MINUTE), failures],
      "API: time taken": [latency],
      Sync: ["ConnectCount", "MessageCount", "ClientError", "ExecutionError"].map(ofSocket),
    });
  }

  watchTable(table: Table): void {
    const name = table.node.id;
    const reads = table.metric("ReadThrottleEvents", EACH_MINUTE);
    const writes = table.metric("WriteThrottleEvents", EACH_MINUTE);
    const throttles = new MathExpression({
      expression: "FILL(reads, 0) + FILL(writes, 0)",
      usingMetrics: { reads, writes },
      period: EACH_MINUTE.period,
      label: "Throttled",
    });
    this.alarm(`${name}Throttled`, throttles, `DynamoDB is throttling the ${name} table. Desks will feel it.`);
    this.row({
      [`${name} table: reads`]: [table.metricConsumedReadCapacityUnits(EACH_MINUTE)],
      [`${name} table: writes`]: [table.metricConsumedWriteCapacityUnits(EACH_MINUTE)],
      [`${name} table: throttling`]: [throttles],
    });
  }

  private alarm(id: string, metric: IMetric, alarmDescription: string, props: Partial<AlarmProps> = {}): void {
    const alarm = new Alarm(this, id, { metric, alarmDescription, ...ANY_OCCURRENCE, ...props });
    alarm.addAlarmAction(new SnsAction(this.topic));
    this.alarms.push(alarm);
  }

  private row(graphs: Record<string, IMetric[]>): void {
    this.dashboard.addWidgets(
      ...Object.entries(graphs).map(([title, left]) => new GraphWidget({ title, left, width: 8 })),
    );
  }
}
