# Alerts on the gauges of whois2rdap's /probe.
#
# A failed probe leaves its gauges out, which would resolve an alert and start its `for` again. So the rules read the
# last value that was known. `and on (job, instance) up` ends an alert when its target is taken off the list.
groups:
  - name: domains
    rules:
      - alert: DomainExpiresSoon
        expr: |
          7 <= last_over_time(domain_expiry_days[1d]) < 30
          unless last_over_time(domain_registered[1d]) == 0
          and on (job, instance) up
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.domain }} expires in {{ $value }} days."

      - alert: DomainExpiryCritical
        expr: |
          last_over_time(domain_expiry_days[1d]) < 7
          unless last_over_time(domain_registered[1d]) == 0
          and on (job, instance) up
        for: 15m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.domain }} {{ if lt $value 0.0 }}is past its expiry date{{ else }}expires in under a week{{ end }}."

      - alert: DomainBeingDeleted
        expr: |
          last_over_time(domain_being_deleted[1d]) == 1
          unless last_over_time(domain_registered[1d]) == 0
          and on (job, instance) up
        for: 15m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.domain }} is being deleted."

      # A concern's series is there only while it holds. This one also lasts until a probe has a record without it.
      - record: domain:concern:last_known
        expr: |
          domain_concern
          or (domain:concern:last_known unless on (job, instance, domain) domain_registered)
          and on (job, instance) up

      # DomainBeingDeleted has the third critical code.
      - alert: DomainConcernCritical
        expr: domain:concern:last_known{code=~"on-hold|renewal-unpaid"}
        for: 15m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.domain }} has the concern {{ $labels.code }}."

      - alert: DomainConcern
        expr: domain:concern:last_known{code!~"being-deleted|on-hold|renewal-unpaid"}
        for: 1h
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.domain }} has the concern {{ $labels.code }}."

      # It fires for a day after the last sight of the old value. An answer that names no registrar changes nothing.
      - alert: DomainChanged
        expr: |
          (
            count without (registrar) (count without (nameservers) (last_over_time(domain_info{registrar!=""}[1d]))) > 1
            or count without (nameservers) (count without (registrar) (last_over_time(domain_info[1d]))) > 1
          )
          and on (job, instance) up
        labels:
          severity: critical
        annotations:
          summary: "The registrar or the name servers of {{ $labels.domain }} have changed. domain_info has both values."

      - alert: DomainNotRegistered
        expr: last_over_time(domain_registered[1d]) == 0 and on (job, instance) up
        for: 15m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.domain }} is not registered."

      # An hour lets a long list fill the cache at its registry's pace, and a throttle pass.
      - alert: DomainProbeFailing
        expr: last_over_time(domain_probe_success[10m]) == 0 and on (job, instance) up
        for: 1h
        labels:
          severity: warning
        annotations:
          summary: "The expiry of {{ $labels.domain }} cannot be read. The first line of its probe says why."

      # The gateway serves a stale record for a day. After that the probe fails.
      - alert: DomainRecordStale
        expr: last_over_time(domain_record_stale[10m]) == 1 and on (job, instance) up
        for: 6h
        labels:
          severity: warning
        annotations:
          summary: "The registry of {{ $labels.domain }} is not answering, so its values are from an old record."

      # One alert for the job, and not one for each name.
      - alert: DomainScrapesFailing
        expr: count by (job) (up{job="domains"} == 0)
        for: 15m
        labels:
          severity: critical
        annotations:
          summary: "The gateway is down or refuses Prometheus. Names not watched: {{ $value }}."
