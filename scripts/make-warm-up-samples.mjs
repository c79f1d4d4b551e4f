// Some samples as a module, for the Worker to read at start-up.
import { readFileSync } from 'node:fs'

/** Between them, these run nearly all of the parsers' code. */
const CHOSEN = `
  whois.isoc.org.il/domain_anan-sfarim.co.il
  whois.punktum.dk/domain_xn--rdsptte-rgeri-6fb0yja.dk
  whois.fi/domain_kuukkeli-saunat.fi
  whois.dns.be/domain_reigersnest-fietsen.be
  whois.nic.it/domain_pastificio-nuvola.it
  whois.jprs.jp/domain_kumo-no-chaya.jp
  whois.twnic.net.tw/domain_oolong-terrace.com.tw
  whois.marnet.mk/domain_oblak-furna.mk
  whois.auda.org.au/domain_nobody-has-this.com.au
  whois.nic.ir/domain_xn--mgbacyo0j06bca.xn--mgba3a4f16a
  whois.domreg.lt/domain_laisvas-debesis.lt
  whois.nic.uk/domain_unclaimed-thistle.co.uk
  whois.afrinic.net/ip_198.51.100.9
  whois.arin.net/ip_2001%3Adb8%3A%3A1
  whois.lacnic.net/domain_100.51.198.in-addr.arpa
  whois.kisa.or.kr/autnum_64508
  whois.nic.ad.jp/ip_192.0.2.70
`

export function warmUpSamplesModule() {
  const samples = CHOSEN.trim()
    .split(/\s+/)
    .map((sample) => {
      const [server, name] = sample.split('/')
      const read = (extension) => readFileSync(`samples/${sample}.${extension}`, 'utf8')
      return { server, file: `${name}.txt`, reply: read('txt'), status: JSON.parse(read('json')).errorCode ?? 200 }
    })
  return `// Made from samples/ by the build. Do not edit.\nexport const SAMPLES = ${JSON.stringify(samples)}\n`
}
