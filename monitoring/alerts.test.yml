# Run with: promtool test rules monitoring/alerts.test.yml
# A sample stands for each scrape, 2 minutes apart. `stale` is what Prometheus records when a scrape lacks a series.
rule_files:
  - alerts.yml
evaluation_interval: 2m

tests:
  - name: fewer than 30 days is a warning, and fewer than 7 is critical
    interval: 2m
    input_series:
      - series: up{job="domains", instance="in30.example"}
        values: 1x10
      - series: domain_expiry_days{job="domains", instance="in30.example", domain="in30.example"}
        values: 30+0x10
      - series: up{job="domains", instance="in29.example"}
        values: 1x10
      - series: domain_expiry_days{job="domains", instance="in29.example", domain="in29.example"}
        values: 29+0x10
      - series: up{job="domains", instance="in7.example"}
        values: 1x10
      - series: domain_expiry_days{job="domains", instance="in7.example", domain="in7.example"}
        values: 7+0x10
      - series: up{job="domains", instance="in6.example"}
        values: 1x10
      - series: domain_expiry_days{job="domains", instance="in6.example", domain="in6.example"}
        values: 6+0x10
      - series: up{job="domains", instance="past.example"}
        values: 1x10
      - series: domain_expiry_days{job="domains", instance="past.example", domain="past.example"}
        values: -1+0x10
    alert_rule_test:
      - eval_time: 10m
        alertname: DomainExpiresSoon
        exp_alerts: []
      - eval_time: 20m
        alertname: DomainExpiresSoon
        exp_alerts:
          - exp_labels: { job: domains, instance: in29.example, domain: in29.example, severity: warning }
            exp_annotations: { summary: "in29.example expires in 29 days." }
          - exp_labels: { job: domains, instance: in7.example, domain: in7.example, severity: warning }
            exp_annotations: { summary: "in7.example expires in 7 days." }
      - eval_time: 20m
        alertname: DomainExpiryCritical
        exp_alerts:
          - exp_labels: { job: domains, instance: in6.example, domain: in6.example, severity: critical }
            exp_annotations: { summary: "in6.example expires in under a week." }
          - exp_labels: { job: domains, instance: past.example, domain: past.example, severity: critical }
            exp_annotations: { summary: "past.example is past its expiry date." }

  - name: a registry that publishes no expiry raises nothing
    interval: 2m
    input_series:
      - series: up{job="domains", instance="kranich.de"}
        values: 1x200
      - series: domain_probe_success{job="domains", instance="kranich.de", domain="kranich.de"}
        values: 1x200
      - series: domain_registered{job="domains", instance="kranich.de", domain="kranich.de"}
        values: 1x200
      - series: domain_expiry_published{job="domains", instance="kranich.de", domain="kranich.de"}
        values: 0x200
      - series: domain_being_deleted{job="domains", instance="kranich.de", domain="kranich.de"}
        values: 0x200
      - series: domain_record_stale{job="domains", instance="kranich.de", domain="kranich.de"}
        values: 0x200
    promql_expr_test:
      - eval_time: 20m
        expr: ALERTS
        exp_samples: []
      - eval_time: 6h30m
        expr: ALERTS
        exp_samples: []

  - name: an expiry alert outlasts failed probes, and ends with the renewal
    interval: 2m
    input_series:
      - series: up{job="domains", instance="shop.example"}
        values: 1x100
      - series: domain_expiry_days{job="domains", instance="shop.example", domain="shop.example"}
        values: 3x2 stale _x60 368x10
    alert_rule_test:
      - eval_time: 2h
        alertname: DomainExpiryCritical
        exp_alerts:
          - exp_labels: { job: domains, instance: shop.example, domain: shop.example, severity: critical }
            exp_annotations: { summary: "shop.example expires in under a week." }
    promql_expr_test:
      - eval_time: 2h12m
        expr: ALERTS
        exp_samples: []

  - name: a name taken off the list alerts no more
    interval: 2m
    input_series:
      - series: up{job="domains", instance="shop.example"}
        values: 1x10 stale
      - series: domain_expiry_days{job="domains", instance="shop.example", domain="shop.example"}
        values: 20x10 stale
      - series: up{job="domains", instance="free.example"}
        values: 1x10 stale
      - series: domain_registered{job="domains", instance="free.example", domain="free.example"}
        values: 0x10 stale
    alert_rule_test:
      - eval_time: 20m
        alertname: DomainExpiresSoon
        exp_alerts:
          - exp_labels: { job: domains, instance: shop.example, domain: shop.example, severity: warning }
            exp_annotations: { summary: "shop.example expires in 20 days." }
    promql_expr_test:
      - eval_time: 24m
        expr: ALERTS
        exp_samples: []

  - name: a name that is deleted and then gone ends with the one alert that it is not registered
    interval: 2m
    input_series:
      - series: up{job="domains", instance="shop.example"}
        values: 1x30
      - series: domain_expiry_days{job="domains", instance="shop.example", domain="shop.example"}
        values: -40+0x10 stale
      - series: domain_being_deleted{job="domains", instance="shop.example", domain="shop.example"}
        values: 1x10 stale
      - series: domain_registered{job="domains", instance="shop.example", domain="shop.example"}
        values: 1x10 0x19
    alert_rule_test:
      - eval_time: 20m
        alertname: DomainBeingDeleted
        exp_alerts:
          - exp_labels: { job: domains, instance: shop.example, domain: shop.example, severity: critical }
            exp_annotations: { summary: "shop.example is being deleted." }
      - eval_time: 40m
        alertname: DomainNotRegistered
        exp_alerts:
          - exp_labels: { job: domains, instance: shop.example, domain: shop.example, severity: critical }
            exp_annotations: { summary: "shop.example is not registered." }
      - eval_time: 40m
        alertname: DomainBeingDeleted
        exp_alerts: []
      - eval_time: 40m
        alertname: DomainExpiryCritical
        exp_alerts: []

  - name: probes that fail for an hour alert, across a failed scrape, and a shorter spell does not
    interval: 2m
    input_series:
      - series: up{job="domains", instance="shop.example"}
        values: 1x9 0 1x30
      - series: domain_probe_success{job="domains", instance="shop.example", domain="shop.example"}
        values: 0x9 stale 0x30
      - series: up{job="domains", instance="brief.example"}
        values: 1x40
      - series: domain_probe_success{job="domains", instance="brief.example", domain="brief.example"}
        values: 0x20 1x20
    alert_rule_test:
      - eval_time: 40m
        alertname: DomainProbeFailing
        exp_alerts: []
      - eval_time: 1h4m
        alertname: DomainProbeFailing
        exp_alerts:
          - exp_labels: { job: domains, instance: shop.example, domain: shop.example, severity: warning }
            exp_annotations:
              { summary: "The expiry of shop.example cannot be read. The first line of its probe says why." }
      - eval_time: 1h4m
        alertname: DomainNotRegistered
        exp_alerts: []
      - eval_time: 1h4m
        alertname: DomainExpiryCritical
        exp_alerts: []

  - name: a record that is stale for six hours alerts
    interval: 2m
    input_series:
      - series: up{job="domains", instance="shop.example"}
        values: 1x200
      - series: domain_record_stale{job="domains", instance="shop.example", domain="shop.example"}
        values: 1x200
    alert_rule_test:
      - eval_time: 5h
        alertname: DomainRecordStale
        exp_alerts: []
      - eval_time: 6h4m
        alertname: DomainRecordStale
        exp_alerts:
          - exp_labels: { job: domains, instance: shop.example, domain: shop.example, severity: warning }
            exp_annotations:
              { summary: "The registry of shop.example is not answering, so its values are from an old record." }

  - name: a gateway that is down is one alert
    interval: 2m
    input_series:
      - series: up{job="domains", instance="shop.example"}
        values: 0x10
      - series: up{job="domains", instance="free.example"}
        values: 0x10
    alert_rule_test:
      - eval_time: 10m
        alertname: DomainScrapesFailing
        exp_alerts: []
      - eval_time: 20m
        alertname: DomainScrapesFailing
        exp_alerts:
          - exp_labels: { job: domains, severity: critical }
            exp_annotations: { summary: "The gateway is down or refuses Prometheus. Names not watched: 2." }

  - name: a concern outlasts failed probes, and ends with the first record that lacks it
    interval: 2m
    input_series:
      - series: up{job="domains", instance="shop.example"}
        values: 1x70
      - series: domain_concern{job="domains", instance="shop.example", domain="shop.example", code="renewal-unpaid"}
        values: 1x4 stale
      - series: domain_concern{job="domains", instance="shop.example", domain="shop.example", code="lapsing"}
        values: 1x4 stale
      - series: domain_concern{job="domains", instance="shop.example", domain="shop.example", code="being-deleted"}
        values: 1x4 stale
      - series: domain_registered{job="domains", instance="shop.example", domain="shop.example"}
        values: 1x4 stale _x34 1x9 stale
    alert_rule_test:
      - eval_time: 20m
        alertname: DomainConcernCritical
        exp_alerts:
          - exp_labels:
              { job: domains, instance: shop.example, domain: shop.example, code: renewal-unpaid, severity: critical }
            exp_annotations: { summary: "shop.example has the concern renewal-unpaid." }
      - eval_time: 20m
        alertname: DomainConcern
        exp_alerts: []
      - eval_time: 70m
        alertname: DomainConcern
        exp_alerts:
          - exp_labels: { job: domains, instance: shop.example, domain: shop.example, code: lapsing, severity: warning }
            exp_annotations: { summary: "shop.example has the concern lapsing." }
    promql_expr_test:
      - eval_time: 82m
        expr: ALERTS
        exp_samples: []
      # A later failure does not bring it back.
      - eval_time: 130m
        expr: ALERTS
        exp_samples: []

  - name: another registrar or other name servers alert for a day, and a gap or a missing registrar does not
    interval: 2m
    input_series:
      - series: up{job="domains", instance="a.example"}
        values: 1x800
      - series: domain_info{job="domains", instance="a.example", domain="a.example", registrar="Harbour", nameservers="ns.one.example"}
        values: 1x10 stale
      - series: domain_info{job="domains", instance="a.example", domain="a.example", registrar="Kite", nameservers="ns.one.example"}
        values: _x11 1x789
      - series: up{job="domains", instance="b.example"}
        values: 1x800
      - series: domain_info{job="domains", instance="b.example", domain="b.example", registrar="Harbour", nameservers="ns.one.example"}
        values: 1x10 stale
      - series: domain_info{job="domains", instance="b.example", domain="b.example", registrar="Harbour"}
        values: _x11 1x789
      - series: up{job="domains", instance="c.example"}
        values: 1x800
      - series: domain_info{job="domains", instance="c.example", domain="c.example", registrar="Harbour", nameservers="ns.one.example"}
        values: 1x5 stale _x5 1x788
      - series: domain_info{job="domains", instance="c.example", domain="c.example", nameservers="ns.one.example"}
        values: _x8 1x2 stale
    alert_rule_test:
      - eval_time: 20m
        alertname: DomainChanged
        exp_alerts: []
      - eval_time: 23h
        alertname: DomainChanged
        exp_alerts:
          - exp_labels: { job: domains, instance: a.example, domain: a.example, severity: critical }
            exp_annotations:
              { summary: "The registrar or the name servers of a.example have changed. domain_info has both values." }
          - exp_labels: { job: domains, instance: b.example, domain: b.example, severity: critical }
            exp_annotations:
              { summary: "The registrar or the name servers of b.example have changed. domain_info has both values." }
      - eval_time: 25h
        alertname: DomainChanged
        exp_alerts: []
