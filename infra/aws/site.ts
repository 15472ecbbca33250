import { Duration, RemovalPolicy, Stack, Validations } from "aws-cdk-lib";
import { Certificate } from "aws-cdk-lib/aws-certificatemanager";
import * as cloudfront from "aws-cdk-lib/aws-cloudfront";
import { HttpOrigin, S3BucketOrigin } from "aws-cdk-lib/aws-cloudfront-origins";
import { BlockPublicAccess, Bucket, BucketEncryption, ObjectOwnership } from "aws-cdk-lib/aws-s3";
import { Construct } from "constructs";
import { SYNC_PATH } from "#shared/limits/gateway.ts";
import { CONTENT_SECURITY_POLICY } from "../page-headers.ts";
import type { Gateways } from "./gateways.ts";
import { LOG_DAYS } from "./log-group.ts";
import { uploadPage } from "./page-upload.ts";
import type { Settings } from "./settings.ts";

const PRIVATE_BUCKET = {
  blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
  encryption: BucketEncryption.S3_MANAGED,
  enforceSSL: true,
  removalPolicy: RemovalPolicy.RETAIN,
};

/** An address that names no file is one of the page's screens. Error pages would also swallow the API's 404s. */
const SCREENS_OPEN_THE_PAGE = `function handler(event) {
  if (!/\\.[^\\/]*$/.test(event.request.uri)) event.request.uri = "/index.html";
  return event.request;
}`;

interface SiteProps extends Pick<Settings, "domain"> {
  pageDir: string;
  gateways: Gateways;
}

/** One origin for the page, the API and the socket, as on one machine. So there is no CORS, and one cookie. */
export class Site extends Construct {
  readonly url: string;
  /** What a domain of the railway's own must point to. */
  readonly cloudFrontName: string;

  constructor(scope: Construct, id: string, { pageDir, gateways, domain }: SiteProps) {
    super(scope, id);
    const logs = new Bucket(this, "Logs", {
      ...PRIVATE_BUCKET,
      // CloudFront delivers its logs by access control list.
      objectOwnership: ObjectOwnership.BUCKET_OWNER_PREFERRED,
      lifecycleRules: [{ expiration: Duration.days(LOG_DAYS) }],
    });
    const page = new Bucket(this, "Page", {
      ...PRIVATE_BUCKET,
      serverAccessLogsBucket: logs,
      serverAccessLogsPrefix: "bucket/",
    });
    uploadPage(this, pageDir, page);

    const screens = new cloudfront.Function(this, "Screens", {
      code: cloudfront.FunctionCode.fromInline(SCREENS_OPEN_THE_PAGE),
      runtime: cloudfront.FunctionRuntime.JS_2_0,
    });
    const distribution = new cloudfront.Distribution(this, "Distribution", {
      defaultBehavior: {
        origin: S3BucketOrigin.withOriginAccessControl(page),
        viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.REDIRECT_TO_HTTPS,
        responseHeadersPolicy: this.pageHeaders(),
        functionAssociations: [{ eventType: cloudfront.FunctionEventType.VIEWER_REQUEST, function: screens }],
      },
      additionalBehaviors: {
        "/api/*": this.passTo(gateways.http.api.apiId),
        [SYNC_PATH]: this.passTo(gateways.socket.api.apiId),
      },
      logBucket: logs,
      logFilePrefix: "cloudfront/",
      ...(domain && {
        domainNames: [domain.name],
        certificate: Certificate.fromCertificateArn(this, "Certificate", domain.certificateArn),
        minimumProtocolVersion: cloudfront.SecurityPolicyProtocol.TLS_V1_2_2021,
      }),
    });
    this.cloudFrontName = distribution.distributionDomainName;
    this.url = `https://${domain?.name ?? this.cloudFrontName}`;

    const except = (id: string, reason: string) => Validations.of(distribution).acknowledge({ id, reason });
    except(
      "AwsSolutions-CFR1",
      "Which countries may connect is the railway's choice, and a relief centre may be abroad.",
    );
    except("AwsSolutions-CFR2", "Both APIs are throttled and need a sign-in. A firewall is the railway's choice.");
    if (!domain) except("AwsSolutions-CFR4", "CloudFront's own certificate allows no minimum. Set PLOTLINE_DOMAIN.");
  }

  private passTo(apiId: string): cloudfront.BehaviorOptions {
    const { region, urlSuffix } = Stack.of(this);
    return {
      origin: new HttpOrigin(`${apiId}.execute-api.${region}.${urlSuffix}`),
      viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.HTTPS_ONLY,
      allowedMethods: cloudfront.AllowedMethods.ALLOW_ALL,
      cachePolicy: cloudfront.CachePolicy.CACHING_DISABLED,
      originRequestPolicy: cloudfront.OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER,
    };
  }

  private pageHeaders(): cloudfront.ResponseHeadersPolicy {
    return new cloudfront.ResponseHeadersPolicy(this, "PageHeaders", {
      securityHeadersBehavior: {
        contentSecurityPolicy: { contentSecurityPolicy: CONTENT_SECURITY_POLICY, override: true },
        contentTypeOptions: { override: true },
        frameOptions: { frameOption: cloudfront.HeadersFrameOption.DENY, override: true },
        referrerPolicy: { referrerPolicy: cloudfront.HeadersReferrerPolicy.SAME_ORIGIN, override: true },
        strictTransportSecurity: { accessControlMaxAge: Duration.days(365), override: true },
      },
    });
  }
}
