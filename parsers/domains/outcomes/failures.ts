/** What a domain registry's reply with no record says. */
import { KeyWords } from '../../messages/echoes.js'
import type { ServerMessage } from '../../messages/kinds.js'
import { MAX_LINES, toFailure } from '../../messages/weigh.js'
import type { Failure } from '../../parser.js'
import type { Dialect } from '../dialect/dialect.js'
import type { Line } from '../layouts/tree.js'
import { serverMessagesOf } from './own-words.js'
import { byWording } from './wordings.js'

/** Whether nothing answers the query after a registry's opening text: no echo, no field, and no text below a rule. */
function isAlone(said: ServerMessage[], key: string): boolean {
  const keyWords = new KeyWords(key)
  const start = said.findIndex(({ text }) => text !== '')
  const isBelowRule = (at: number): boolean => at > start && said[at - 1]?.text === ''
  return said.every(
    ({ text, kind, line }, at) =>
      text === '' ||
      (kind === 'line' && !line.isUnterminated && !isBelowRule(at) && keyWords.withoutRuns(text) === text),
  )
}

/**
 * Undefined if the reply says nothing that is known.
 * `isBare`: the reply has next to no data, so a word for a name's state cannot be about a record that was not read.
 */
export function readFailure(lines: Line[], key: string, dialect: Dialect, isBare: boolean): Failure | undefined {
  const verdict = lines.length > MAX_LINES ? undefined : byWording(lines, key, dialect, isBare)
  if (!verdict) return undefined
  const isBan = verdict.kind === 'bannedIfAlone' && isAlone(serverMessagesOf(lines), key)
  return toFailure(isBan ? { ...verdict, kind: 'banned' } : verdict, lines, key)
}
