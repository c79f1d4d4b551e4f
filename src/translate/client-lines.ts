/** Tells the lines that `whois` clients print from those of the replies between them. */

/** One server's reply, and its host where the client named that. */
export interface Section {
  host?: string
  lines: string[]
}

const CLIENT_LINE =
  /^(?:\[(?:Querying|Redirected to) [^\]]+\]|(?:[^\s@]+@\S+(?: \S*)?[$%#>]|[$>]) whois .*|Using server \S+|Query string: ".*"|Whois v[\d.]+ - .*|Copyright \(C\) [\d-]+ Mark Russinovich|Sysinternals - .*)$/
/** A client that asks several servers names each before its reply. */
const SECTION =
  /^(?:# (whois[\w.-]*\.[a-z]+|[\w.-]+\.whois-servers\.net)|\[([\w-]+(?:\.[\w-]+)+)\]|Found a referral to (\S+)\.|Connecting to (\S+)\.\.\.)$/
/** What any of those lines has. One search of a whole text for this is much quicker than a look at each line. */
const SIGN =
  /(?:^|\n)(?:\[|#.\S+\s*\n|Using|Query.string|Whois.v|Copyright.\(C|Sysinternals|Found|Connecting)|[$%#>].whois/
const MAX_CLIENT_LINE_LENGTH = 300

/** Where `line` has one character a byte, a no-break space is one character or two. */
function plain(line: string): string {
  return (line.includes('\xa0') ? line.replace(/\xc2?\xa0/g, ' ') : line).trimEnd()
}

function hostOf(line: string): string | undefined {
  return SECTION.exec(line)?.slice(1).find(Boolean)?.toLowerCase()
}

/** `%` and `#` are also comment marks, so what follows must read as arguments and not as a sentence. */
function isBarePrompt(line: string): boolean {
  return /^[%#] whois /.test(line) && line.split(/ +/).every((word, index) => index < 2 || /[.:\d-]/.test(word))
}

function readsAsClient(line: string): boolean {
  return line.length < MAX_CLIENT_LINE_LENGTH && (CLIENT_LINE.test(line) || isBarePrompt(line) || SECTION.test(line))
}

/** `text` is whole characters, and ends in a line break. */
export function mayHaveClientLines(text: string): boolean {
  return SIGN.test(text) && text.split('\n').some((line) => readsAsClient(plain(line)))
}

/** jwhois sets no blank line around its own, but names each host twice. */
function isJwhoisMark(run: string[]): boolean {
  return run.at(-2) === `[Querying ${run.at(-1)?.slice(1)}`
}

/**
 * A holder can write anything on a line, so reading like a client's is not enough. Such lines are the client's only
 * before a reply's text, or where they stand apart from it as that client sets them.
 */
export function toSections(lines: string[]): Section[] {
  const texts = lines.map(plain)
  const isJwhois = texts.slice(0, 5).some((text) => text.startsWith('[Querying '))
  let section: Section = { lines: [] }
  const sections = [section]
  let hasText = false
  for (let at = 0; at < lines.length; ) {
    let end = at
    while (end < lines.length && readsAsClient(texts[end] as string)) end++
    const run = texts.slice(at, end)
    const standsApart = !texts[at - 1] && !texts[end]
    if (end > at && (!hasText || standsApart || (isJwhois && isJwhoisMark(run)))) {
      const host = run.map(hostOf).findLast(Boolean)
      if (host) {
        section = { host, lines: [] }
        sections.push(section)
        hasText = false
      }
      at = end
      continue
    }
    for (const last = Math.max(end, at + 1); at < last; at++) {
      section.lines.push(lines[at] as string)
      hasText ||= texts[at] !== ''
    }
  }
  return sections
}
