import { App, Validations } from "aws-cdk-lib";
import type { CloudAssembly } from "aws-cdk-lib/cx-api";
import { AwsSolutionsChecks } from "cdk-nag";
import type { Settings } from "./settings.ts";
import { PlotlineStack } from "./stack.ts";

const FEATURE_FLAGS = {
  "@aws-cdk/aws-s3:serverAccessLogsUseBucketPolicy": true,
  "@aws-cdk/aws-iam:minimizePolicies": true,
};

/** Writes the template and its assets to `outdir`. Fails on any finding of cdk-nag that has no stated reason. */
export function synthesise(
  settings: Settings,
  { outdir, pageDir }: Record<"outdir" | "pageDir", string>,
): CloudAssembly {
  const app = new App({ outdir, context: FEATURE_FLAGS, analyticsReporting: false });
  new PlotlineStack(app, settings, pageDir);
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  return app.synth();
}
