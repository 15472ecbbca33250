import { z } from "zod";

// The content security policy forbids the code that zod would otherwise compile. This must run before any schema.
z.config({ jitless: true });
