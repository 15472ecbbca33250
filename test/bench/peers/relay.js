// The reference y-websocket server. It stores nothing.
import { setupWSConnection } from "@y/websocket-server/utils";
import { listen } from "./listen.js";

listen(setupWSConnection);
