import { Duration, Stack } from "aws-cdk-lib";
import { Certificate } from "aws-cdk-lib/aws-certificatemanager";
import * as cloudfront from "aws-cdk-lib/aws-cloudfront";
import { HttpOrigin, S3BucketOrigin } from "aws-cdk-lib/aws-cloudfront-origins";
import { Construct } from "constructs";
import { FILES_FOLDER } from "#functions/platform/file-store.ts";
import { SYNC_PATH } from "#shared/base/limits/gateway.ts";
import { CONTENT_SECURITY_POLICY, FILE_SECURITY_POLICY } from "../page-headers.ts";
import { acknowledge } from "./acknowledge.ts";
import type { Buckets } from "./buckets.ts";
import type { Gateways } from "./gateways.ts";
import type { Settings } from "./settings.ts";
import { uploadPage } from "./upload-page.ts";

/** A path that names no file is one of the page's screens. CloudFront's error pages would also catch the API's 404s. */
const REWRITE_TO_INDEX = `function handler(event) {
  if (!/\\.[^\\/]*$/.test(event.request.uri)) event.request.uri = "/index.html";
  return event.request;
}`;

const proxyTo = (name: string): cloudfront.BehaviorOptions => ({
  origin: new HttpOrigin(name),
  viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.HTTPS_ONLY,
  allowedMethods: cloudfront.AllowedMethods.ALLOW_ALL,
  cachePolicy: cloudfront.CachePolicy.CACHING_DISABLED,
  originRequestPolicy: cloudfront.OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER,
});

interface WebsiteProps extends Pick<Settings, "domain"> {
  pageDir: string;
  buckets: Buckets;
  gateways: Gateways;
}

/** One origin for the page, the API, the socket and files, as on one machine. So there is no CORS, and one cookie. */
export class Website extends Construct {
  readonly url: string;
  /** What a domain of the railway's own must point to. */
  readonly cloudFrontName: string;

  constructor(scope: Construct, id: string, { pageDir, buckets, gateways, domain }: WebsiteProps) {
    super(scope, id);
    const { logs, page, files } = buckets;
    uploadPage(this, pageDir, page);

    const screens = new cloudfront.Function(this, "Screens", {
      code: cloudfront.FunctionCode.fromInline(REWRITE_TO_INDEX),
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
        "/api/*": proxyTo(this.hostOf(gateways.http.api.apiId)),
        [SYNC_PATH]: proxyTo(this.hostOf(gateways.socket.api.apiId)),
        // CloudFront has no access of its own to this bucket. S3 judges each request by the signature in its query.
        [`/${FILES_FOLDER}/*`]: {
          ...proxyTo(files.bucketRegionalDomainName),
          responseHeadersPolicy: this.fileHeaders(),
        },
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

    acknowledge(distribution, {
      CFR1: "Which countries may connect is the railway's choice, and a relief centre may be abroad.",
      CFR2: "Both APIs are throttled and need a sign-in. A firewall is the railway's choice.",
      CFR7: "The files bucket takes only presigned requests. Origin access would open it to all.",
      ...(!domain && { CFR4: "CloudFront's own certificate allows no minimum. Set PLOTLINE_DOMAIN." }),
    });
  }

  private hostOf(apiId: string): string {
    const { region, urlSuffix } = Stack.of(this);
    return `${apiId}.execute-api.${region}.${urlSuffix}`;
  }

  private fileHeaders(): cloudfront.ResponseHeadersPolicy {
    return new cloudfront.ResponseHeadersPolicy(this, "FileHeaders", {
      securityHeadersBehavior: {
        contentSecurityPolicy: { contentSecurityPolicy: FILE_SECURITY_POLICY, override: true },
        contentTypeOptions: { override: true },
        referrerPolicy: { referrerPolicy: cloudfront.HeadersReferrerPolicy.NO_REFERRER, override: true },
      },
    });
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
