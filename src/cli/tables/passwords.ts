import { withoutPasswords } from "../../sql/database/errors.js";
import { isAboutCode, type Report } from "../report/finding.js";

/** A line of the project's code, or the compiler's message about one, may hold a database's URL. */
export function reportWithoutPasswords(report: Report): Report {
  const masked = <Line extends { text: string }>(lines: readonly Line[]): Line[] =>
    lines.map((line) => ({ ...line, text: withoutPasswords(line.text) }));
  const findings = report.findings.map((finding) =>
    isAboutCode(finding)
      ? { ...finding, message: withoutPasswords(finding.message), frame: masked(finding.frame) }
      : { ...finding, uses: masked(finding.uses) },
  );
  return { ...report, findings };
}
