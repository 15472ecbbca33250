import { z } from "zod";
import { nameText, slugText } from "../limits/text.ts";

export const signalBoxSchema = z.object({ id: slugText, name: nameText });
