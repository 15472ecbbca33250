import { CfnOutput, Stack } from "aws-cdk-lib";
import type { Construct } from "constructs";
import { BundledFunction } from "./bundled-function.ts";
import { Gateways } from "./gateways.ts";
import { Monitoring } from "./monitoring.ts";
import type { Settings } from "./settings.ts";
import { Site } from "./site.ts";
import { Store } from "./store.ts";

/** It names no account or region, so it synthesises offline and deploys anywhere. */
export class PlotlineStack extends Stack {
  constructor(scope: Construct, { stackName, alarmEmail, domain }: Settings, pageDir: string) {
    super(scope, stackName, { description: "Plotline: the Train Control diagram", terminationProtection: true });

    const api = new BundledFunction(this, "Api", { entry: "api", description: "Commands and queries" });
    const sync = new BundledFunction(this, "Sync", { entry: "sync", description: "Ink, pencil and presence" });
    const firstAdministrator = new BundledFunction(this, "FirstAdministrator", {
      entry: "first-administrator",
      description: "Makes the first account, when invoked by hand",
    });

    const store = new Store(this, "Store");
    const gateways = new Gateways(this, "Gateways", { api, sync });
    const site = new Site(this, "Site", { pageDir, gateways, domain });
    for (const lambda of [api, sync, firstAdministrator]) store.openTo(lambda);
    for (const lambda of [api, sync]) {
      gateways.letPost(lambda);
      lambda.tell("PLOTLINE_URL", site.url);
    }

    const monitoring = new Monitoring(this, "Monitoring", alarmEmail);
    monitoring.watchGateways(gateways);
    for (const lambda of [api, sync]) monitoring.watchFunction(lambda);
    for (const table of [store.record, store.working]) monitoring.watchTable(table);

    new CfnOutput(this, "Url", { value: site.url });
    new CfnOutput(this, "CloudFrontName", { value: site.cloudFrontName });
    new CfnOutput(this, "FirstAdministratorFunction", { value: firstAdministrator.functionName });
    new CfnOutput(this, "AlarmTopic", { value: monitoring.topic.topicArn });
  }
}
