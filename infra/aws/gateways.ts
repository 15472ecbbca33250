import { RemovalPolicy, Stack } from "aws-cdk-lib";
import { AccessLogFormat, CfnAccount } from "aws-cdk-lib/aws-apigateway";
import { HttpApi, HttpStage, LogGroupLogDestination, WebSocketApi, WebSocketStage } from "aws-cdk-lib/aws-apigatewayv2";
import { HttpLambdaIntegration, WebSocketLambdaIntegration } from "aws-cdk-lib/aws-apigatewayv2-integrations";
import { ManagedPolicy, PolicyStatement, Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import type { IFunction } from "aws-cdk-lib/aws-lambda";
import { Construct } from "constructs";
import { SYNC_PATH } from "#shared/base/limits/gateway.ts";
import { acknowledge } from "./acknowledge.ts";
import type { BundledFunction } from "./bundled-function.ts";
import { logGroup } from "./log-group.ts";

/** Requests a second, well within an account's 10,000. Posts to connections count towards the WebSocket's. */
const HTTP_THROTTLE = { rateLimit: 500, burstLimit: 1000 };
const SOCKET_THROTTLE = { rateLimit: 4000, burstLimit: 4000 };

/** No query and no body, so no ticket or password is ever logged. */
const ACCESS_LOG_FIELDS = ["requestId", "requestTime", "identity.sourceIp", "routeKey", "status", "error.message"];

/** The HTTP API and the WebSocket API. */
export class Gateways extends Construct {
  readonly http: HttpStage;
  readonly socket: WebSocketStage;

  constructor(scope: Construct, id: string, { api, sync }: Record<"api" | "sync", IFunction>) {
    super(scope, id);
    const { stackName } = Stack.of(this);

    const httpApi = new HttpApi(this, "Http", { apiName: `${stackName} API`, createDefaultStage: false });
    httpApi.addRoutes({ path: "/api/{proxy+}", integration: new HttpLambdaIntegration("Api", api) });
    this.http = new HttpStage(this, "HttpStage", {
      httpApi,
      autoDeploy: true,
      throttle: HTTP_THROTTLE,
      accessLogSettings: this.accessLog("HttpAccess", ["httpMethod", "path", "responseLatency"]),
    });

    // Routes that shared one integration would get one permission, for the first route alone.
    const route = (name: string) => ({ integration: new WebSocketLambdaIntegration(name, sync) });
    const webSocketApi = new WebSocketApi(this, "Socket", {
      apiName: `${stackName} sync`,
      connectRouteOptions: route("Connect"),
      defaultRouteOptions: route("Message"),
      disconnectRouteOptions: route("Disconnect"),
    });
    this.socket = new WebSocketStage(this, "SocketStage", {
      webSocketApi,
      stageName: SYNC_PATH.slice(1),
      autoDeploy: true,
      throttle: SOCKET_THROTTLE,
      accessLogSettings: this.accessLog("SocketAccess", ["connectionId", "eventType"]),
    });
    this.socket.node.addDependency(this.allowLogging());

    acknowledge(this, {
      APIG4: "The functions check the sign-in on every request and message. An authorizer runs only at $connect.",
    });
  }

  grantPost(lambda: BundledFunction): void {
    const { api, stageName, callbackUrl } = this.socket;
    const resourceName = `${stageName}/POST/@connections/*`;
    const connections = Stack.of(this).formatArn({ service: "execute-api", resource: api.apiId, resourceName });
    lambda.setVariable("PLOTLINE_CONNECTIONS_URL", callbackUrl);
    lambda.addToRolePolicy(
      new PolicyStatement({ actions: ["execute-api:ManageConnections"], resources: [connections] }),
    );
    acknowledge(lambda.role ?? lambda, {
      IAM5: "A wildcard is the id of a connection to this stage, or a file's key. Neither is known beforehand.",
    });
  }

  private accessLog(id: string, fields: string[]) {
    const line = Object.fromEntries([...ACCESS_LOG_FIELDS, ...fields].map((field) => [field, `$context.${field}`]));
    const destination = new LogGroupLogDestination(logGroup(this, id));
    return { destination, format: AccessLogFormat.custom(JSON.stringify(line)) };
  }

  /** A WebSocket API logs through one role for the whole region. Other APIs may come to rely on it, so it is kept. */
  private allowLogging(): CfnAccount {
    const role = new Role(this, "LoggingRole", {
      assumedBy: new ServicePrincipal("apigateway.amazonaws.com"),
      managedPolicies: [ManagedPolicy.fromAwsManagedPolicyName("service-role/AmazonAPIGatewayPushToCloudWatchLogs")],
    });
    acknowledge(role, { IAM4: "API Gateway requires this very policy." });
    const account = new CfnAccount(this, "Logging", { cloudWatchRoleArn: role.roleArn });
    for (const resource of [role, account]) resource.applyRemovalPolicy(RemovalPolicy.RETAIN);
    return account;
  }
}
