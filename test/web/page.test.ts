import { expect, test } from 'vitest'
import { toSettings } from '../../src/config/settings.js'
import { pageHtml } from '../../src/web/page.js'
import { startPair } from '../support/gateway.js'
import { found } from '../support/replies.js'

function setupFor(samplePaths: string[]) {
  const html = pageHtml({ ...toSettings({}), samplePaths })
  return JSON.parse(/id="setup">(.*?)<\/script>/.exec(html)[1])
}

test('the page allows no script or style but its own, and sends no referrer', async () => {
  const { headers } = await (await startPair(found)).get('/')
  expect(headers.get('content-type')).toBe('text/html; charset=utf-8')
  expect(headers.get('content-security-policy')).toMatch(
    /^default-src 'none'; script-src 'sha256-[^' ]+'; style-src 'sha256-[^' ]+'; connect-src 'self';.*trusted-types/,
  )
  expect(headers.get('referrer-policy')).toBe('no-referrer')
})

test('a sample is offered as a person would type it, where that means the same', () => {
  const paths = ['domain/xn--bcher-kva.example', 'autnum/64496', 'ip/192.0.2.0/24', 'nameserver/ns1.shop.example']
  expect(setupFor(paths).samples).toEqual(['bücher.example', 'AS64496', '192.0.2.0/24', 'nameserver/ns1.shop.example'])
})

test('a sample cannot end the element that holds it', () => {
  expect(setupFor(['entities?fn=</script>$&']).samples).toEqual(['entities?fn=</script>$&'])
})
