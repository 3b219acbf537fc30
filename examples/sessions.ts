// Sessions, a funnel and weekly retention from a log of page views. Run it with: npx tsx examples/sessions.ts
import { all, col, enumOf, len, schema } from "typeframe";

const Views = schema({ user: "i64", at: "datetime", page: enumOf("home", "product", "cart", "paid") });

/** A made-up shop, the same in every run. Its log is in no order of time. */
function* madeUpViews() {
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const MINUTE = 60_000;
  const WEEK = 7 * 24 * 60;
  for (let user = 1; user <= 300; user++) {
    const joined = below(3 * WEEK);
    for (let visits = 1 + below(4); visits > 0; visits--) {
      let minute = joined + (visits === 1 ? 0 : below(3 * WEEK));
      for (const page of Views.dtypes.page.values.slice(below(2), 2 + below(3))) {
        yield { user, at: new Date(Date.UTC(2026, 0, 5) + minute * MINUTE), page };
        minute += 1 + below(35);
      }
    }
  }
}

export const views = Views.fromRows([...madeUpViews()]);

// A session ends after half an hour without a view. Counting the gaps so far numbers each user's sessions.
const startsSession = col("at").diff().gt("30m").fillNull(true);

export const sessions = views
  .withColumns({ session: startsSession.cumSum().over("user", { orderBy: "at" }) })
  .groupBy("user", "session")
  .agg({
    start: col("at").min(),
    length: col("at").max().sub(col("at").min()),
    views: len(),
    landing: col("page").minBy("at"),
  })
  .sort("user", "session");

// A user reaches a step of the funnel by viewing its page after reaching the step before.
const [at, page] = [Views.col("at"), Views.col("page")];
const sawProduct = at.filter(page.eq("product")).min();
const sawCart = at.filter(page.eq("cart").and(at.gt(sawProduct))).min();
const sawPaid = at.filter(page.eq("paid").and(at.gt(sawCart))).min();

export const funnel = views
  .groupBy("user")
  .agg({ product: sawProduct, cart: sawCart, paid: sawPaid })
  .select(all().exclude("user").count());

// Of the users first seen in each week, what share came back one week later, two weeks later, and so on?
export const retention = views
  .select("user", { week: col("at").dt.date().dt.truncate("1w") })
  .withColumns({ cohort: col("week").min().over("user") })
  .groupBy("cohort", { weeksLater: col("week").sub(col("cohort")).dt.totalDays().floorDiv(7) })
  .agg({ users: col("user").nUnique() })
  .withColumns({ share: col("users").div(col("users").first().over("cohort", { orderBy: "weeksLater" })) })
  .sort("cohort", "weeksLater");

console.log(`Sessions\n${sessions}\n`);
console.log(`Users who reached each step\n${funnel}\n`);
console.log(`Weekly retention\n${retention}`);
