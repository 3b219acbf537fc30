// Makes docs/playground.png. Run it with: npm run playground:screenshot
import { ROOT } from "../../scripts/manifest.js";
import { openSite } from "../../test/support/site.js";
import { User } from "./user.js";

const site = await openSite(`${ROOT}playground`);
try {
  const { page, close } = await site.visit({ viewport: { width: 1360, height: 960 } });
  try {
    const user = new User(page);
    await user.settled();
    await user.show("Chart");
    await user.append('\nconst wettest = monthly.sort("rian");\n');
    await page.keyboard.type('monthly.select("');
    await user.settled();
    await page.locator(".cm-completionLabel", { hasText: "swing" }).waitFor();
    await page.screenshot({ path: `${ROOT}docs/playground.png` });
  } finally {
    await close();
  }
} finally {
  await site.close();
}
