import { icann } from '../test/support/replies.js'

const TERMS = 'The registry offers this data so that you can learn who holds a name, and for no other use.\r\n'.repeat(
  16,
)

/** ICANN's layout with contacts and legal text, 2.5 kB in all. */
export function usualReply(name: string): string {
  return icann(name) + TERMS
}
