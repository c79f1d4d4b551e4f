/** The lookup page: one document, so that it names no other URL and works under any path. */
import { toUnicodeName } from '../../parsers/values/names.js'
import type { Settings } from '../config/settings.js'
import { Problem } from '../problem.js'
import { interpret } from '../query/free-text.js'
import { pathOf } from '../query/parse.js'
import type { Setup } from './contract.js'
import { HTML, SCRIPT_HASH, STYLE_HASH } from './generated.js'

export const PAGE_HEADERS: Record<string, string> = {
  'Content-Security-Policy': [
    "default-src 'none'",
    `script-src '${SCRIPT_HASH}'`,
    `style-src '${STYLE_HASH}'`,
    "connect-src 'self'",
    'img-src data:',
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
  ].join('; '),
  // The page's URL holds the query.
  'Referrer-Policy': 'no-referrer',
}

/** What a person would type for an RDAP path: its key, where that means the same. */
function typed(path: string): string {
  const key = path.replace(/^autnum\//, 'AS').replace(/^[a-z]+\//, '')
  const question = interpret(key)
  if (question instanceof Problem || pathOf(question) !== path) return decodeURI(path)
  return (question.query.type === 'domain' && toUnicodeName(key)) || key
}

export function pageHtml({ samplePaths = [], front }: Settings): string {
  const isPath = (text: string): number => Number(/^[a-z]+[/?]/.test(text))
  const samples = samplePaths.map(typed).sort((a, b) => isPath(a) - isPath(b))
  const setup: Setup = { samples, zones: front?.zones }
  return HTML.replace('"SETUP"', () => JSON.stringify(setup).replaceAll('<', '\\u003c'))
}
