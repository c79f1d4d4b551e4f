/** RFC 7481 §3.2: a token as Bearer, or as the password of Basic. */
import type { Platform } from '../platform/platform.js'

const MIN_TOKEN_LENGTH = 16

function credentialOf(authorization: string): string {
  const [, scheme = '', value = ''] = /^(bearer|basic) +(\S+)$/i.exec(authorization) ?? []
  if (scheme.toLowerCase() !== 'basic') return value
  try {
    const pair = atob(value)
    return pair.includes(':') ? pair.slice(pair.indexOf(':') + 1) : ''
  } catch {
    return ''
  }
}

/** Takes a time that depends on the length of `given` alone. */
function isSame(given: string, secret: string): boolean {
  let difference = given.length ^ secret.length
  for (let i = 0; i < given.length; i++) difference |= given.charCodeAt(i) ^ secret.charCodeAt(i % secret.length)
  return difference === 0
}

/** The position of the token that the header holds, or -1. Every token is compared, so that time tells nothing. */
export function findToken(authorization: string, tokens: string[]): number {
  const given = credentialOf(authorization)
  return tokens.reduce((found, token, index) => (isSame(given, token) ? index : found), -1)
}

/** The warning names a token by its position only. */
export function warnOfShortTokens(tokens: string[], log: Platform['log']): void {
  const advice = `It can be guessed. Use at least ${MIN_TOKEN_LENGTH} random characters.`
  for (const [index, token] of tokens.entries())
    if (token.length < MIN_TOKEN_LENGTH) log({ level: 'warn', event: 'short token', key: `tokens.${index}`, advice })
}
