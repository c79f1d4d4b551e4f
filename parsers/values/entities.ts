/** Some registries keep what a web form sent, as in `Smith &amp; Sons`. */
import { decodeHTMLStrict } from 'entities/decode'

const ENTITY = /&(?:[a-z][a-z\d]{1,10}|#\d{1,7}|#x[\da-f]{1,6});/gi

/** One that stands for a control or a line break stays as it is written. */
export function withoutEntities(text: string): string {
  if (!text.includes('&')) return text
  return text.replace(ENTITY, (entity) => {
    const decoded = decodeHTMLStrict(entity)
    return /[\p{C}\p{Zl}\p{Zp}\ufffd]/u.test(decoded) ? entity : decoded.replace('\xa0', ' ')
  })
}
