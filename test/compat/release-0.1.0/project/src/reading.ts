import { fromZod } from "typeframe/zod";
import * as z from "zod";

export default fromZod(z.object({ day: z.iso.date(), level: z.number().min(0, "below the gauge") }));
