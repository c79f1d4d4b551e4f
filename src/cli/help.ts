export const HELP = `whois2rdap: who holds a domain, an address or an AS number, and until when

  whois2rdap example.de                 look one up
  whois2rdap report --file names.txt    check the expiry of every name in a list
  whois2rdap serve                      run the WHOIS-to-RDAP gateway

To try it with no network:  whois2rdap shop.example --samples

Usage:
  whois2rdap QUERY... [--format text|json|whois] [-h HOST] [-p PORT]
      [--server HOST] [--samples]
  whois2rdap report [NAME...] [--file FILE|-] [--column NAME|NUMBER]
      [--format text|csv|ndjson] [--warn-days 30] [--critical-days 7]
      [--max-wait 300] [--baseline FILE [--accept]] [--samples]
  whois2rdap serve [--host 127.0.0.1] [--port 8080] [--samples]
  whois2rdap lookup QUERY [--server HOST] [--explain] [--samples]
  whois2rdap translate QUERY [--server HOST] [--explain] [FILE]
  whois2rdap check FILE|FOLDER|QUERY... [--server HOST] [--query QUERY]
      [--strict] [--samples]
  whois2rdap check --compare QUERY... [--strict] [--samples]
  whois2rdap draft FILE|FOLDER... [--server HOST] [--query QUERY]
      [--encoding NAME] [--samples]

QUERY is a domain, a URL, an IP address or prefix, an AS number, a handle, or an
RDAP path such as nameserver/ns1.shop.example or 'domains?name=sh*.example'.

Options for QUERY:
  --format FORMAT    text to read, json for RDAP, whois for the registry's text
  -h HOST, -p PORT   ask that WHOIS server, as whois does

Options for report:
  --file FILE        a name a line, or a spreadsheet's CSV; - is standard input
  --column COLUMN    the column of the names: its heading, its number, or all
  --warn-days N      a name is near expiry with fewer days left than this
  --critical-days N  a name is critical with fewer days left than this
  --max-wait N       how many seconds to wait for a registry that throttles
  --baseline FILE    alarm if a registrar, name server or holder differs from
                     this file, which the first run writes
  --accept           take the changes into the baseline

Other options:
  --config FILE      JSON configuration (default: $WHOIS2RDAP_CONFIG)
  --samples          answer offline for .example, .test and documentation ranges
  --server HOST      the known WHOIS server to ask, or that sent the saved reply
  --explain          add the WHOIS text, and what each line became
  --query QUERY      what the saved replies answer (default: each file's name)
  --encoding NAME    for draft: the encoding of replies that are not UTF-8
  --compare          list where the translation and the registry's RDAP differ
  --strict           also fail on unused lines, on a date, status or name server
                     that was not read, or on any difference
  --help, --version

Exit codes:
  QUERY              0 found, 1 not found, 2 error; of several, the worst
  report             2 critical or not registered, else 1 a warning,
                     else 3 unknown, a failed lookup or wrong usage, else 0
  lookup, translate  0 found, 1 not found, 2 error,
                     3 lookup was redirected to the registry's RDAP service
  check              0 all understood or agreeing, 1 not all,
                     2 wrong usage or configuration
  draft              0 a definition was printed, 1 no reply holds a record,
                     2 wrong usage or a file that cannot be read`
