/** Tells a mistyped command from a query. */

/** Levenshtein's. */
function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index)
  for (const [i, letter] of [...from].entries()) {
    const next = [i + 1]
    for (const [j, other] of [...to].entries()) {
      const [replaced = 0, removed = 0, added = 0] = [row[j], row[j + 1], next[j]]
      next.push(Math.min(replaced + Number(letter !== other), removed + 1, added + 1))
    }
    row = next
  }
  return row.at(-1) ?? 0
}

/** What to say of a first word that is no command, unless it may be a query. A plain word implies no registry. */
export function mistypedCommand(word: string, commands: string[]): string | undefined {
  if (!/^[\p{L}-]+$/u.test(word)) return undefined
  const meant = [...commands, '--help', '--version'].find(
    (command) => distance(word.toLowerCase(), command.replace('--', '')) <= (word.length > 3 ? 2 : 1),
  )
  if (meant) return `unknown command ${word}; did you mean ${meant}?`
  if (word.includes('-')) return undefined
  return `unknown command ${word}; see --help\nTo look it up, give a domain its TLD, or a handle its registry with -h HOST.`
}
