import type { Route } from "./route.ts";

export const handoverRoutes: Route[] = [];
