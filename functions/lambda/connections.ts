import {
  type ApiGatewayManagementApiClient,
  ApiGatewayManagementApiServiceException,
  GoneException,
  PostToConnectionCommand,
} from "@aws-sdk/client-apigatewaymanagementapi";
import type { Platform } from "../platform/platform.ts";

export async function postToConnection(
  gateway: ApiGatewayManagementApiClient,
  ConnectionId: string,
  Data: string,
): ReturnType<Platform["post"]> {
  try {
    await gateway.send(new PostToConnectionCommand({ ConnectionId, Data }));
    return "sent";
  } catch (error) {
    if (error instanceof GoneException) return "gone";
    // Either the stage's throttle or this screen's full buffer. Both are temporary.
    if (error instanceof ApiGatewayManagementApiServiceException && error.$metadata.httpStatusCode === 429)
      return "busy";
    throw error;
  }
}
