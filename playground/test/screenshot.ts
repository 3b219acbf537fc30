// Makes docs/playground.png. Run it with: npm run playground:screenshot
import { ROOT } from "../../scripts/manifest.js";
import { openSite } from "../../test/support/site.js";
import { User } from "./user.js";

const PROGRAM = `import { col, schema } from "typeframe";
import { readCsv } from "typeframe/io";

const Weather = schema({ date: "date", precipitation: "f64", wind: "f64" });
const days = await readCsv("seattle-weather.csv", { schema: Weather });

const monthly = days
  .groupBy({ month: col("date").dt.truncate("1mo") })
  .agg({
    rain: col("precipitation").sum(),
    wetDays: col("precipitation").gt(0).sum(),
    wind: col("wind").mean(),
  });
`;

const site = await openSite(`${ROOT}playground`);
try {
  const { page, close } = await site.visit({ viewport: { width: 1260, height: 580 } });
  try {
    const user = new User(page);
    await user.paste(PROGRAM);
    await user.settled();
    await user.show("Chart");
    await user.append('\nmonthly.sort("rian");\nmonthly.select("month");');
    for (const _ of 'month");') await page.keyboard.press("ArrowLeft");
    await user.settled();
    await page.keyboard.press("Control+Space");
    await page.locator(".cm-completionLabel", { hasText: "wind" }).waitFor();
    await page.screenshot({ path: `${ROOT}docs/playground.png` });
  } finally {
    await close();
  }
} finally {
  await site.close();
}
