import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Duration, Stage } from "aws-cdk-lib";
import { Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { Architecture, Code, Function as LambdaFunction, Runtime } from "aws-cdk-lib/aws-lambda";
import type { Construct } from "constructs";
import { buildSync } from "esbuild";
import type { Variable } from "#functions/lambda/environment.ts";
import { GATEWAY_LIMITS } from "#shared/base/limits/gateway.ts";
import { SECOND_MS } from "#shared/base/units.ts";
import { acknowledge } from "./acknowledge.ts";
import { logGroup } from "./log-group.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** PDFKit's build for Node reads tables from files beside it, which a bundle lacks. Its build for browsers holds them. */
function selfContainedPdfKit(outfile: string): string {
  buildSync({
    absWorkingDir: ROOT,
    entryPoints: ["pdfkit"],
    outfile,
    bundle: true,
    platform: "browser",
    format: "esm",
  });
  return outfile;
}

/** One file with the SDK inside: what is deployed is what was tested, and it starts faster than the runtime's copy. */
function bundle(entry: string, folder: string): Code {
  buildSync({
    absWorkingDir: ROOT,
    entryPoints: [`functions/lambda/${entry}.ts`],
    outfile: join(folder, "index.mjs"),
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20.19",
    alias: { pdfkit: selfContainedPdfKit(`${folder}-pdfkit.mjs`) },
    mainFields: ["module", "main"],
    // Names stay, so that a logged stack can be read without a source map.
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 200,
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  });
  return Code.fromAsset(folder);
}

interface BundledFunctionProps {
  /** The file in functions/lambda that exports `handler`. */
  entry: string;
  description: string;
  /** By default, just inside the gateway's own timeout. */
  timeout?: Duration;
}

/** A function with a role of its own, which at first may only write its own log. */
export class BundledFunction extends LambdaFunction {
  constructor(scope: Construct, id: string, { entry, description, timeout }: BundledFunctionProps) {
    const logs = logGroup(scope, `${id}Logs`);
    super(scope, id, {
      description,
      code: bundle(entry, join(Stage.of(scope)?.outdir ?? "cdk.out", "bundles", entry)),
      handler: "index.handler",
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      memorySize: 1024,
      timeout: timeout ?? Duration.millis(GATEWAY_LIMITS.answerWithinMs - SECOND_MS),
      role: new Role(scope, `${id}Role`, { assumedBy: new ServicePrincipal("lambda.amazonaws.com") }),
      logGroup: logs,
    });
    logs.grantWrite(this);
    acknowledge(this, { L1: "Node 24 is a supported long-term release, and the newest that Plotline is written for." });
  }

  setVariable(name: Variable, value: string): void {
    this.addEnvironment(name, value);
  }
}
