import { CfnOutput, Duration, Stack } from "aws-cdk-lib";
import { Rule, Schedule } from "aws-cdk-lib/aws-events";
import { LambdaFunction } from "aws-cdk-lib/aws-events-targets";
import type { Construct } from "constructs";
import { ARCHIVE_EVERY_MS } from "#functions/archive/run-archive.ts";
import { Buckets } from "./buckets.ts";
import { BundledFunction } from "./bundled-function.ts";
import { Gateways } from "./gateways.ts";
import { Monitoring } from "./monitoring.ts";
import type { Settings } from "./settings.ts";
import { addSignIn } from "./sign-in.ts";
import { Store } from "./store.ts";
import { Website } from "./website.ts";

/** The stack names no account or region, so it synthesises offline and deploys anywhere. */
export class PlotlineStack extends Stack {
  constructor(scope: Construct, { stackName, alarmEmail, domain, archiveLock, ownIssuer }: Settings, pageDir: string) {
    super(scope, stackName, { description: "Plotline: the Train Control diagram", terminationProtection: true });

    const api = new BundledFunction(this, "Api", { entry: "api", description: "Commands and queries" });
    const sync = new BundledFunction(this, "Sync", { entry: "sync", description: "Ink, pencil and presence" });
    const archive = new BundledFunction(this, "Archive", {
      entry: "archive",
      description: "Archives each finished day",
      timeout: Duration.minutes(15),
    });
    const functions = [api, sync, archive];
    const schedule = Schedule.rate(Duration.millis(ARCHIVE_EVERY_MS));
    new Rule(this, "ArchiveSchedule", { schedule, targets: [new LambdaFunction(archive)] });

    const store = new Store(this, "Store");
    const buckets = new Buckets(this, "Buckets", archiveLock);
    const gateways = new Gateways(this, "Gateways", { api, sync });
    const site = new Website(this, "Site", { pageDir, buckets, gateways, domain });
    for (const lambda of functions) {
      store.grantAccess(lambda);
      gateways.grantPost(lambda);
    }
    for (const lambda of [api, sync]) lambda.setVariable("PLOTLINE_URL", site.url);
    buckets.grantAttachments(api);
    buckets.grantArchive(archive);
    addSignIn(api, site.url, ownIssuer);

    const monitoring = new Monitoring(this, "Monitoring", alarmEmail);
    monitoring.watchGateways(gateways);
    for (const lambda of functions) monitoring.watchFunction(lambda);
    monitoring.watchArchive(archive);
    for (const table of [store.record, store.working]) monitoring.watchTable(table);

    new CfnOutput(this, "Url", { value: site.url });
    new CfnOutput(this, "CloudFrontName", { value: site.cloudFrontName });
    new CfnOutput(this, "ArchiveBucket", { value: buckets.archive.bucketName });
    new CfnOutput(this, "AlarmTopic", { value: monitoring.topic.topicArn });
  }
}
