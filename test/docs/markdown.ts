/** A fenced block of a Markdown page. */
export interface Block {
  readonly language: string;
  /** The file that it stands for, from `title="data/x.csv"`. */
  readonly title: string | undefined;
  /** Whether it is marked `output`. */
  readonly isOutput: boolean;
  /** The line of its opening fence, counted from 1. */
  readonly line: number;
  readonly lines: string[];
}

export interface Markdown {
  readonly blocks: readonly Block[];
  /** The targets of its links and images. */
  readonly links: readonly string[];
  /** The fragments that reach its headings. */
  readonly anchors: readonly string[];
}

export function parseMarkdown(text: string): Markdown {
  const blocks: Block[] = [];
  const prose: string[] = [];
  let open: { indent: number; fence: string; block: Block } | undefined;
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    const [, indent, fence, info] = /^( *)(`{3,})([^`]*)$/.exec(line) ?? [];
    if (open !== undefined) {
      if (fence?.startsWith(open.fence) && info.trim() === "") open = undefined;
      else open.block.lines.push(line.slice(open.indent));
    } else if (fence !== undefined) {
      open = { indent: indent.length, fence, block: emptyBlock(info, index + 1) };
      blocks.push(open.block);
    } else {
      prose.push(line);
    }
  }
  if (open !== undefined) throw new Error(`the block at line ${open.block.line} is never closed`);
  return { blocks, links: prose.join("\n").split("\n\n").flatMap(linksIn), anchors: anchorsIn(prose) };
}

function emptyBlock(info: string, line: number): Block {
  const [language, ...marks] = info.trim().split(/\s+/);
  const title = /\btitle="([^"]+)"/.exec(info)?.[1];
  return { language, title, isOutput: marks.includes("output"), line, lines: [] };
}

function linksIn(paragraph: string): string[] {
  const withoutCode = paragraph.replace(/(`+).*?\1/gs, "");
  const targets = withoutCode.matchAll(/\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: +(\S+)/gm);
  return [...targets].map(([, inline, defined]) => inline ?? defined);
}

/** As GitHub makes them: lower case, no punctuation, and a number after a repeat. */
function anchorsIn(prose: readonly string[]): string[] {
  const slugs = prose
    .flatMap((line) => /^#+ +(.*)$/.exec(line)?.[1] ?? [])
    .map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-"),
    );
  return slugs.map((slug, index) => {
    const repeats = slugs.slice(0, index).filter((earlier) => earlier === slug).length;
    return repeats === 0 ? slug : `${slug}-${repeats}`;
  });
}
